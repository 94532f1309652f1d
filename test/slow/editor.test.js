import { spawn } from 'node:child_process';
import fs from 'node:fs';
import { pathToFileURL } from 'node:url';
import { atEnd } from '../support/cleanUp';
import { install, pack } from '../support/install';
import { GQL, ROOT } from '../support/project';
import { eventually } from '../support/watch';

test("the manual's set-up gets errors and completion from the GraphQL language server", async () => {
  const [, config] = /\/\/ graphql\.config\.cjs\n([^]*?)```/.exec(fs.readFileSync(`${ROOT}/docs/editors.md`, 'utf8'));
  const project = install([pack(), 'graphql@16', 'graphql-language-service-cli@3.5'], {
    'graphql.config.cjs': config,
    'graphql-precompile.config.json': '// A comment\n{ "schema": "./api/*.graphql", "exclude": ["src/notes"] }',
    'src/notes/prose.graphql': 'These are notes.',
    'api/schema.graphql': 'type Query { book: Book } type Book { title: String }',
    'src/card.graphql': 'fragment Card on Book { title }',
    'src/main.js': `${GQL}gql\`query Q { book @connection(key: "k") { ...Card @nonreactive @unmask seen: title @client nope } }\`;`,
  });
  const server = spawn(process.execPath, ['node_modules/.bin/graphql-lsp', 'server', '-m', 'stream'], {
    cwd: project.root,
  });
  const { createMessageConnection } = require(project.path('node_modules/vscode-jsonrpc/node'));
  const editor = createMessageConnection(server.stdout, server.stdin);
  atEnd(() => (editor.dispose(), server.kill()));
  let messages;
  editor.onNotification(
    'textDocument/publishDiagnostics',
    ({ diagnostics }) => (messages = diagnostics.map(({ message }) => message)),
  );
  editor.onRequest(() => ({}));
  editor.listen();

  const [uri, text] = [pathToFileURL(project.path('src/main.js')).href, project.read('src/main.js')];
  await editor.sendRequest('initialize', {
    rootPath: project.root,
    rootUri: pathToFileURL(project.root).href,
    capabilities: {},
  });
  await editor.sendNotification('textDocument/didOpen', {
    textDocument: { uri, text, languageId: 'javascript', version: 1 },
  });
  await eventually(() => expect(messages).toEqual([expect.stringContaining('Cannot query field "nope"')]), 30);
  async function completionsAt(word) {
    const position = { line: 1, character: text.split('\n')[1].indexOf(word) };
    const { items } = await editor.sendRequest('textDocument/completion', { textDocument: { uri }, position });
    return items.map(({ label }) => label);
  }
  expect(await completionsAt('...Card')).toContain('Card');
  expect(await completionsAt('nope')).toContain('title');
});
