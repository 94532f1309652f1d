import esbuild from 'esbuild';
import graphqlPrecompile from '../../dist/hosts/esbuild';
import { configFile, expectDocument, GQL, LOADER, Project } from '../support/project';
import { eventually } from '../support/watch';

const FILES = {
  'f.graphql': 'fragment F on T { first }',
  'q.graphql': '#import "./f.graphql"\nquery Q { ...F }',
  'main.ts': `${GQL}${LOADER}import { F } from './f.graphql';
    export { default as imported } from './q.graphql';
    export const loaded: object = loader('./q.graphql'), tagged = gql\`query T { ...F } \${F}\`;`,
};

const settings = (project, more) => ({
  absWorkingDir: project.root,
  entryPoints: ['main.ts'],
  outfile: 'out.js',
  bundle: true,
  format: 'cjs',
  logLevel: 'silent',
  plugins: [graphqlPrecompile()],
  ...more,
});

afterAll(() => esbuild.stop());

test("compiles tags and files, with the command's ids, and a file is one module", async () => {
  const project = new Project({ ...FILES, ...configFile({ output: 'lazy', persist: true }) });
  await esbuild.build(settings(project));
  const { imported, loaded, tagged } = project.run('out.js');
  expectDocument(tagged, 'query T { ...F } fragment F on T { first }');
  expect(loaded).toBe(imported);
  project.cli('manifest', 'main.ts', '--out', 'm.json');
  expect(Object.keys(JSON.parse(project.read('m.json')))).toEqual([imported.documentId, tagged.documentId].sort());
});

test('leaves an ending to the loader that the user gave it', async () => {
  const project = new Project({ ...FILES, 'main.ts': "export { default } from './f.graphql';" });
  await esbuild.build(settings(project, { loader: { '.graphql': 'text' } }));
  expect(project.run('out.js').default).toBe(FILES['f.graphql']);
});

test('watch mode follows an imported fragment, also through an error', async () => {
  const project = new Project({ ...FILES, 'main.ts': "export * from './q.graphql';" });
  let latest = '';
  const observer = {
    name: 'observer',
    setup: (build) => build.onEnd(({ errors, outputFiles }) => void (latest = errors[0]?.text ?? outputFiles[0].text)),
  };
  const context = await esbuild.context(settings(project, { write: false, plugins: [graphqlPrecompile(), observer] }));
  try {
    await context.watch();
    for (const [field, expected] of [
      ['first', /first/],
      ['?', /f\.graphql:1:19/],
      ['mended', /mended/],
    ]) {
      project.write({ 'f.graphql': `fragment F on T { ${field} }` });
      await eventually(() => expect(latest).toMatch(expected), 20);
    }
  } finally {
    await context.dispose();
  }
});

describe.each(['ast', 'lazy'])('as "%s"', (output) => {
  async function run(code) {
    const project = new Project({ ...FILES, ...configFile({ output }), 'main.ts': GQL + code });
    await esbuild.build(settings(project));
    return project.run('out.js');
  }

  test('a tag can follow a slash', async () => {
    expect(
      (
        await run(
          'const F = gql`fragment F on T { a }`; export const n = 4/gql`{ ...F } ${F}`.definitions.length + (4/gql`{ a } ${F}` || 0);',
        )
      ).n,
    ).toBe(2);
  });

  test('a name can mean the export of another block of its namespace', async () => {
    const { X } = await run(
      'const N = 1; export namespace X { export const N = 2; } export namespace X { export const Q = gql`{ a(n: ${N}) }`; }',
    );
    expectDocument(X.Q, '{ a(n: 2) }');
  });
});
