import fs from 'node:fs';
import path from 'node:path';
import * as babel from '@babel/core';
import { parse, print, visit } from 'graphql';
import { globSync } from 'tinyglobby';
import plugin from '../..';
import { download } from '../../scripts/download';
import { bundle, exportedValues, peregrine, RESOLVE } from '../../scripts/peregrine';
import { LOADER, namesIn, printText, Project } from '../support/project';

function spreadsIn(document) {
  const names = new Set();
  visit(document, { FragmentSpread: ({ name }) => void names.add(name.value) });
  return [...names];
}

describe('peregrine', () => {
  const app = peregrine();

  async function documents(options) {
    const plugins = [[plugin, { resolve: RESOLVE, onDynamic: 'error', ...options }]];
    const compile = (file) => [
      file,
      babel.transformFileSync(file, { babelrc: false, configFile: false, plugins }).code,
    ];
    return exportedValues(await bundle(app, options ? Object.fromEntries(app.modules.map(compile)) : {}));
  }

  test.each([{ output: 'ast' }, { output: 'ast', strip: true }, { output: 'lazy' }, { output: 'runtime' }])(
    'prints the same with %j',
    async (options) => {
      const expected = (await documents()).map(print);
      const compiled = await documents(options);
      expect(new Set(expected).size).toBeGreaterThan(150);
      expect(compiled.map(print)).toEqual(expected);
      expect(compiled.map(({ loc }) => printText(loc.source.body))).toEqual(expected);
    },
  );

  test('every id is in the manifest, and every entry is complete', async () => {
    // The router sends one operation as a string.
    const options = { resolve: RESOLVE, persist: true, severity: { 'string-operation': 'off' } };
    const project = new Project({
      'babel.config.json': JSON.stringify({ plugins: [['graphql-precompile', options]] }),
    });
    expect(project.cli('manifest', path.join(app.root, 'lib/**/*.js'), '--out', 'm.json')).toMatchObject({
      status: 0,
      stderr: '',
    });
    const manifest = JSON.parse(project.read('m.json'));

    const operations = (await documents(options)).filter(({ definitions }) =>
      // One that is all `@client` is never sent.
      definitions.some(
        ({ operation, selectionSet }) =>
          operation && !selectionSet.selections.every((field) => print(field).split('{')[0].includes('@client')),
      ),
    );
    expect(operations.length).toBeGreaterThan(100);
    expect(operations.filter(({ documentId }) => !Object.hasOwn(manifest, documentId))).toEqual([]);
    for (const entry of Object.values(manifest).map((text) => parse(text))) {
      expect(namesIn(entry).slice(1).sort()).toEqual(spreadsIn(entry).sort());
    }
  });
});

test("graphcommerce's files compile with fragments found by name", () => {
  const roots = ['magento-product', 'magento-cart'].map((name) => download(`@graphcommerce/${name}`, '10.0.3'));
  const fragments = roots.map((root) => path.join(root, '**/*.graphql'));
  const files = roots.flatMap((cwd) => globSync('**/*.graphql', { cwd, absolute: true }));
  const defined = new Set(files.flatMap((file) => namesIn(parse(fs.readFileSync(file, 'utf8')))));
  const main = `${LOADER}export default [${files.map((file) => `loader(${JSON.stringify(file)})`)}];`;
  const compiled = new Project({ 'main.js': main }, { options: { fragments } }).run().default;

  const missing = compiled.flatMap((document) =>
    spreadsIn(document).filter((name) => !namesIn(document).includes(name)),
  );
  expect(compiled.filter((document) => document.definitions.length > 3).length).toBeGreaterThan(5);
  expect(missing.filter((name) => defined.has(name))).toEqual([]);
  expect(missing.length).toBeGreaterThan(0);
});

test.each(['schema.graphql', 'schema.json'])("validates against GitHub's %s", (name) => {
  const options = { schema: path.join(download('@octokit/graphql-schema', '16.0.0'), name) };
  const query = (field) => ({
    'q.graphql': `query ($n: String!) {\n  repository(owner: "a", name: $n) { issues(first: 5) { nodes { ${field} } } }\n}`,
  });
  const project = new Project({ 'main.js': "export { default } from './q.graphql';", ...query('title') }, { options });
  expect(project.run().default.kind).toBe('Document');
  expect(project.write(query('titel')).error()).toMatch(/q\.graphql:2:65: .*Did you mean "title"/);
});
