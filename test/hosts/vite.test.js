import { SourceMap } from 'node:module';
import { rollup } from 'rollup';
import graphqlPrecompile from '../../dist/hosts/vite';
import { configFile, expectDocument, GQL, Project } from '../support/project';

const project = new Project({ 'q.graphql': '{ a }' });
const transform = (code, id, { root } = project) =>
  graphqlPrecompile().transform.call({ addWatchFile() {} }, code, `${root}/${id}`);

test.each([
  [
    'a script with no tag, without parsing it',
    "import { useQuery } from '@apollo/client'; import './q.graphql'; ) not JavaScript (",
    'a.js',
  ],
  ['a request for raw text', '{ a }', 'q.graphql?raw'],
  ['a dependency', "import gql from 'graphql-tag'; gql`{ a }`;", 'node_modules/p/a.js'],
])('leaves alone %s', (_, code, id) => expect(transform(code, id)).toBeNull());

test.each([
  ['types and JSX', 'const typed: object = {}; export default <A<B> q={Q} />;', 'a.tsx'],
  ['an import assertion', "import data from './a.json' assert { type: 'json' };", 'a.js'],
  ['a decorator before export', '@one export class A { @two accessor b = 1; }', 'a.ts'],
  ['a decorator after export', 'export @one class A { constructor(@two b) {} }', 'a.ts'],
])('compiles a tag, and leaves %s to the bundler', (_, rest, id) => {
  const { code } = transform(`import { gql } from 'urql'; const Q = gql\`{ a }\`; ${rest}`, id);
  expect(code).toMatch(/const Q = \{ kind: "Document"/);
  expect(code).toContain(rest);
});

test('the source map leads back to the code after a tag', () => {
  const { code, map } = transform(`${GQL.replace('TAG', 'urql')}const Q = gql\`{\n a\n}\`; after();`, 'a.js');
  const lines = code.split('\n');
  const line = lines.findIndex((text) => text.includes('after()'));
  expect(new SourceMap(JSON.parse(map)).findEntry(line, lines[line].indexOf('after()'))).toMatchObject({
    originalSource: project.path('a.js'),
    originalLine: 3,
    originalColumn: 4,
  });
});

test('compiles the text that it is handed, and not the file on disk', () => {
  expect(transform('{ handed }', 'q.graphql').code).toContain('handed');
});

test('obeys inlineImports in the config file', () => {
  const inlining = new Project({ 'q.graphql': '{ inlined }', ...configFile({ inlineImports: true }) });
  expect(transform("export * as all from './q.graphql';", 'a.js', inlining).code).toContain('inlined');
});

test.each(['vue', 'svelte'])('reports an error at its place in a .%s component', (ending) => {
  const component = "<style></style>\n<script>\nimport gql from 'graphql-tag';\n  gql`{ ? }`;</script>";
  expect(() => transform(component, `A.${ending}`)).toThrow(`A.${ending}:4:9`);
});

test('compiles virtual modules', async () => {
  const modules = {
    '\0main':
      "import gql from 'graphql-tag'; import F from 'virtual:f.graphql'; export { F }; export const Q = gql`{ a }`;",
    'virtual:f.graphql': 'fragment F on T { a }',
  };
  const virtual = { name: 'virtual', resolveId: (id) => (id in modules ? id : null), load: (id) => modules[id] };
  const bundle = await rollup({ input: '\0main', plugins: [virtual, graphqlPrecompile()] });
  const [{ code, imports }] = (await bundle.generate({})).output;
  const { F, Q } = new Project({ 'main.js': code }, { via: 'none' }).run();
  expect(imports).toEqual([]);
  expectDocument(F, 'fragment F on T { a }');
  expectDocument(Q, '{ a }');
});

test('a Svelte component gets no annotations, of which Rolldown would warn', () => {
  const script = "import gql from 'graphql-tag'; export const Q = gql`{ a }`;";
  const project = new Project(
    { 'A.svelte': `<script module>${script}</script>`, 'a.js': script },
    { options: { output: 'lazy' } },
  );
  expect(['A.svelte', 'a.js'].map((file) => /(PURE__\*\/)?\s*_lazy\(/.exec(project.adapted(file))[1])).toEqual([
    undefined,
    'PURE__*/',
  ]);
});
