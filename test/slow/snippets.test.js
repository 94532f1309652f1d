// Runs the set-ups of the README and of the page on build tools as they are written there.
import fs from 'node:fs';
import path from 'node:path';
import { install, NEWEST_NODE, pack, pathWithTools } from '../support/install';
import { configFile, GQL, NAME, Project, ROOT } from '../support/project';
import { eventually, settle, start } from '../support/watch';

/** The code blocks under a heading. A file's name is in its first line, or ends the sentence before it. */
function snippets(page, heading) {
  const section = fs
    .readFileSync(path.join(ROOT, page), 'utf8')
    .split(/^#+ /m)
    .find((text) => text.startsWith(`${heading}\n`));
  return Array.from(section.matchAll(/(.*)\n\n```(\w+)\n([^]*?)```/g), ([, before, language, code]) => ({
    language,
    code,
    file: /^\/\/ (\S+)$/m.exec(code)?.[1] ?? /`([^`]+)`[^`]*:$/.exec(before)?.[1],
  }));
}
const filesOf = (list) => Object.fromEntries(list.filter(({ file }) => file).map(({ file, code }) => [file, code]));
const hostFiles = (heading, index = 0) => filesOf([snippets('docs/hosts.md', heading)[index]]);

let tools;
beforeAll(() => {
  const [{ code: command }] = snippets('README.md', 'Set it up');
  const named = /^npm install --save-dev (.*)\n/.exec(command)[1].split(' ');
  const hosts = `@babel/core@7 @babel/cli@7 @babel/preset-env@7 babel-plugin-macros@3 graphql-tag@2 next@16 react@19 react-dom@19
    vite@8 vitest@5 vue@3 @vitejs/plugin-vue@6 svelte@5 @sveltejs/vite-plugin-svelte@7 rollup@4 webpack@5 webpack-cli@6
    @rspack/core@2 @rspack/cli@2 esbuild jest@30
    ts-loader@9 typescript@5.9 ts-jest@29 @swc/jest @swc/core tsx@4 bun@1 astro@6 @rsbuild/core@2 tsup@8 tsdown@0.21`;
  tools = install([...named.map((name) => (name === NAME ? pack() : `${name}@16`)), ...hosts.split(/\s+/)]);
});

const create = (files) => new Project(files, { links: false, parent: tools.root });

function run(project, command) {
  const env = {
    PATH: pathWithTools(tools),
    NEXT_TELEMETRY_DISABLED: '1',
    ASTRO_TELEMETRY_DISABLED: '1',
    NO_COLOR: '1',
  };
  return project.shell(command, { ...env, NODE_ENV: undefined });
}

test('the README shows what its tag becomes', () => {
  const [source, compiled] = snippets('README.md', NAME);
  const project = create({ ...filesOf(snippets('README.md', 'Set it up')), 'main.js': source.code });
  expect(run(project, snippets('README.md', 'Set it up')[0].code.split('\n')[1]).status).toBe(0);
  expect(run(project, 'babel main.js').output.trim()).toBe(compiled.code.trim());
  expect(run(project, 'graphql-precompile check').status).toBe(0);
});

const SCRIPT = `${GQL}import { CARD } from './card.js';
  import { Books } from './books.graphql';
  const Shelf = gql\`query Shelf { ...Card } \${CARD}\`;
  const result = [Shelf, Books].map(({ documentId, loc }) => loc.source.body.match(/\\w+Field/) + ':' + documentId).join(' ');`;
const fragments = (word) => ({
  'src/card.js': `${GQL}export const CARD = gql\`fragment Card on T { ${word}TagField }\`;`,
  'src/author.graphql': `fragment Author on T { ${word}FileField }`,
});
const MAIN = { 'src/main.js': `${SCRIPT} console.log(result);` };
const IN_PAGES = SCRIPT.replaceAll("'./", "'../");
const NEXT = {
  'src/result.js': `${SCRIPT} export default result;`,
  'src/app/layout.js': 'export default ({ children }) => <html><body>{children}</body></html>;',
  'src/app/page.js': "import result from '../result'; export default () => <p>{result}</p>;",
};
const JEST = { ...MAIN, 'a.test.js': "test('loads', () => void require('./src/main'));" };
const RUN_JEST = 'cd src && jest --config ../jest.config.js --cacheDirectory ../.cache --no-watchman';
const jestConfig = (config) => ({
  'jest.config.js': `module.exports = require('${NAME}/jest').withGraphql(${JSON.stringify(config)});`,
});
const NODE = snippets('docs/hosts.md', 'Node')[0].code.trim();
const SSR = 'vite build --ssr src/main.js && node dist/main.*js';

test.each(
  [
    ['Babel', 0, { ...MAIN, 'package.json': '{ "type": "module" }' }, 'babel src --out-dir dist && node dist/main.js'],
    ['Next.js', 0, NEXT, 'next build && cat .next/server/app/index.html'],
    ['Vite', 0, MAIN, SSR],
    [
      'Vite',
      0,
      { ...MAIN, 'a.test.js': "import './src/main.js'; test('loads', () => {});" },
      'vitest run --globals --reporter verbose',
    ],
    [
      'Vite',
      1,
      {
        'src/App.vue': `<script setup lang="ts">${SCRIPT}</script><template><p>{{ result }}</p></template>`,
        'src/main.js': `import { createSSRApp } from 'vue'; import { renderToString } from 'vue/server-renderer'; import App from './App.vue';
        renderToString(createSSRApp(App)).then(console.log);`,
      },
      SSR,
    ],
    [
      'Vite',
      2,
      {
        'src/App.svelte': `<script lang="ts">${SCRIPT.replace("'TAG'", "'MACRO'")}</script><p>{result}</p>`,
        'src/main.js':
          "import { render } from 'svelte/server'; import App from './App.svelte'; console.log(render(App).body);",
      },
      SSR,
    ],
    [
      'Astro',
      0,
      { 'src/pages/index.astro': `---\n${IN_PAGES}\n---\n<p>{result}</p>` },
      'astro build && cat dist/index.html',
    ],
    [
      'Astro',
      0,
      {
        'src/pages/index.astro': `---\nconst Shelf = 1;\n---\n<p>{Shelf}</p><script>${IN_PAGES} console.log(result);</script>`,
      },
      `astro build && (cat dist/_astro/*.js || sed -e 's/.*<script[^>]*>//' -e 's/<.script>.*//' dist/index.html) | node`,
    ],
    ['Rsbuild, tsup and tsdown', 0, MAIN, 'rsbuild build && node dist/main.*js'],
    ['Rsbuild, tsup and tsdown', 1, MAIN, 'tsup && node dist/main.*js'],
    ['Rsbuild, tsup and tsdown', 2, MAIN, 'tsdown && node dist/main.*js'],
    ['Rollup', 0, MAIN, 'rollup -c && node dist/main.js'],
    ['webpack and Rspack', 0, MAIN, 'webpack --mode production && node dist/main.js'],
    ['webpack and Rspack', 0, MAIN, 'cp webpack.config.js rspack.config.js && rspack build && node dist/main.js'],
    ['esbuild', 0, MAIN, 'node build.mjs && node dist/main.js'],
    ['Bun', 0, MAIN, 'bun build.mjs && node dist/main.js'],
    ['Node', 0, { ...MAIN, 'package.json': '{ "type": "module" }' }, NODE],
    ['Node', 0, { ...MAIN, 'package.json': '{ "type": "module" }' }, NODE.replace('node', 'node --import tsx')],
    [
      'Node',
      0,
      { 'src/main.ts': MAIN['src/main.js'] },
      NODE.replace('node', 'node --import tsx').replace('.js', '.ts'),
    ],
    ['Jest', 0, { ...JEST, 'babel.config.json': '{ "presets": ["@babel/env"] }' }, RUN_JEST],
    ['Jest', 1, { ...JEST, 'babel.config.json': '{ "presets": ["@babel/env"] }' }, RUN_JEST],
    ['Jest', 0, { ...JEST, ...jestConfig({ transform: { '\\.js$': '@swc/jest' } }) }, RUN_JEST],
  ].map(([heading, index, files, command]) => [heading, command, { ...hostFiles(heading, index), ...files }]),
)("%s, run by `%s`, follows edits, has the manifest's ids, and fails on a broken file", (_, command, files) => {
  const project = create({
    ...configFile({ output: 'lazy', persist: true }),
    'src/books.graphql': '#import "./author.graphql"\nquery Books { ...Author }',
    ...files,
  });
  for (const word of ['first', 'second']) {
    expect(run(project.write(fragments(word)), 'graphql-precompile manifest src --strict --out m.json').status).toBe(0);
    const idOf = (name) =>
      Object.entries(JSON.parse(project.read('m.json'))).find(([, text]) => text.includes(name))[0];
    const expected = `${word}TagField:${idOf('Shelf')} ${word}FileField:${idOf('Books')}`;
    expect(run(project, command)).toMatchObject({ status: 0, output: expect.stringContaining(expected) });
  }
  expect(run(project.write({ 'src/author.graphql': 'fragment Author on T { ? }' }), command)).toMatchObject({
    status: 1,
    output: expect.stringContaining('author.graphql:1:24'),
  });
});

test.each([
  [
    'ts-loader',
    `webpack --mode production --entry-reset --entry ./src/main.ts -c typed.config.js && node dist/main.js`,
    {
      ...hostFiles('webpack and Rspack'),
      'typed.config.js': `const config = (module.exports = require('./webpack.config'));
        config.module.rules.push({ test: /\\.ts$/, loader: 'ts-loader' });`,
    },
  ],
  [
    'ts-jest',
    RUN_JEST,
    { ...jestConfig({ preset: 'ts-jest' }), 'a.test.js': "test('loads', () => void require('./src/main'));" },
  ],
])("%s reports the user's type errors, and none of ours", (_, command, files) => {
  const main = `${GQL}const A = gql\`fragment A on T { a }\`;
    console.log('id:' + (gql\`query Q { ...A } \${A}\` as { documentId?: string }).documentId);`;
  const compilerOptions = { strict: true, target: 'es2022', esModuleInterop: true, skipLibCheck: true, types: [] };
  const project = create({
    ...configFile({ output: 'lazy', persist: true }),
    'tsconfig.json': JSON.stringify({ compilerOptions: { ...compilerOptions, module: 'commonjs' } }),
    'src/main.ts': main,
    ...files,
  });
  expect(run(project, command)).toMatchObject({ status: 0, output: expect.stringMatching(/id:[\da-f]{64}/) });
  const { status, output } = run(project.write({ 'src/main.ts': `${main} export const n: number = '';` }), command);
  expect([status, [...new Set(output.match(/TS\d+/g))]]).toEqual([1, ['TS2322']]);
});

test('node --watch starts again when a nested fragment changes', async () => {
  const project = create({
    'main.mjs': "import Q from './q.graphql'; console.log(Q.loc.source.body);",
    'q.graphql': '#import "./src/author.graphql"\n{ ...Author }',
    ...fragments('first'),
  });
  const watcher = start(project, ['--watch', '--import', `${NAME}/register`, 'main.mjs'], {}, NEWEST_NODE);
  await eventually(() => expect(watcher.output()).toContain('firstFileField'));
  await settle();
  project.write(fragments('second'));
  await eventually(() => expect(watcher.output()).toContain('secondFileField'));
  await watcher.stop();
});

test("Vite's workers are compiled in the build", () => {
  const project = create({
    ...hostFiles('Vite'),
    ...configFile({ persist: true }),
    'index.html': '<script type="module" src="/main.js"></script>',
    'main.js': "new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });",
    'worker.js': `${GQL}postMessage(gql\`query Q { a }\`);`,
  });
  const command =
    'vite build && graphql-precompile manifest --out m.json && graphql-precompile verify dist --manifest m.json';
  expect(run(project, command)).toMatchObject({ status: 0, output: expect.stringContaining('1 id in') });
});

test("create-react-app's snippet compiles with the macro alone", () => {
  const project = create({
    ...hostFiles('create-react-app'),
    'src/books.graphql': 'query Books { a }',
    'main.mjs': "import * as all from './out.mjs'; console.log(Object.values(all).map(({ kind }) => kind).join());",
  });
  expect(run(project, 'babel src/queries.js --plugins macros -o out.mjs && node main.mjs').output).toBe(
    'Document,Document\n',
  );
});

test("Metro, with Expo's own transformer, compiles tags and files and follows edits", () => {
  const project = install([pack(), 'graphql@16', 'graphql-tag@2', 'expo@54', 'react@19.1', 'react-native@0.81'], {
    ...hostFiles('Metro'),
    'package.json': '{ "name": "app", "main": "src/main.js" }',
    ...configFile({ output: 'lazy', persist: true }),
    'src/books.graphql': '#import "./author.graphql"\nquery Books { ...Author }',
    ...MAIN,
  });
  const env = { NODE_ENV: undefined, CI: '1', EXPO_OFFLINE: '1', EXPO_NO_TELEMETRY: '1', TMPDIR: project.path('.tmp') };
  project.write({ '.tmp/.keep': '' });
  for (const word of ['first', 'second']) {
    project.write(fragments(word));
    const commands = [
      'expo export --platform ios --no-bytecode --max-workers 1',
      'graphql-precompile manifest --strict --out m.json',
      'graphql-precompile verify dist --manifest m.json',
    ];
    const { status, output } = project.shell(commands.map((each) => `node_modules/.bin/${each}`).join(' && '), env);
    expect([status, output]).toEqual([0, expect.stringContaining('2 ids in')]);
    const folder = 'dist/_expo/static/js/ios';
    expect(project.read(`${folder}/${fs.readdirSync(project.path(folder))[0]}`)).toContain(`${word}FileField`);
  }
});
