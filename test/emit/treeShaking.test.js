import esbuild from 'esbuild';
import { rollup } from 'rollup';
import webpack from 'webpack';
import { ENTRIES, GQL, LOADER, NAME, Project } from '../support/project';

const FILES = {
  'q.graphql':
    'query Kept { keptField } query Gone { ...GoneFile } query Gone2 { ...GoneFile } fragment GoneFile on T { goneField }',
  'documents.js': `${GQL}export { Kept, Gone, Gone2 } from './q.graphql';
    const F = gql\`fragment GoneTag on T { goneField }\`;
    export const unused = gql\`query GoneQuery { ...GoneTag } \${[F]}\`, get = () => gql\`{ goneField } \${F}\`;`,
  'entry.js': "import { Kept } from './compiled.js'; console.log(Kept);",
};
const EXTERNAL = ['graphql-tag', `${NAME}/runtime`];

const BUNDLERS = {
  async esbuild(entry) {
    return (
      await esbuild.build({
        entryPoints: [entry],
        bundle: true,
        minify: true,
        format: 'esm',
        write: false,
        external: EXTERNAL,
      })
    ).outputFiles[0].text;
  },
  async Rollup(input) {
    return (await (await rollup({ input, external: EXTERNAL })).generate({})).output[0].code;
  },
  async webpack(entry, project) {
    const config = {
      mode: 'production',
      entry,
      context: project.root,
      externals: EXTERNAL,
      externalsType: 'commonjs',
      output: { path: project.path('out') },
    };
    await new Promise((resolve, reject) =>
      webpack(config, (error, stats) => (error || stats.hasErrors() ? reject(error ?? stats.toString()) : resolve())),
    );
    return project.read('out/main.js');
  },
};

describe.each(Object.keys(BUNDLERS))('%s', (name) => {
  test.each(
    ['ast', 'lazy', 'runtime', 'string', 'stub'].flatMap((output) => [
      [output, false],
      [output, true],
    ]),
  )('drops unused "%s" documents (persist: %s)', async (output, persist) => {
    const project = new Project(FILES, { options: { output, persist }, modules: false });
    project.write({ 'compiled.js': project.code('documents.js') });
    const code = await BUNDLERS[name](project.path('entry.js'), project);
    expect(code).toContain('Kept');
    expect(code).not.toMatch(/gone/i);
  });
});

describe.each(ENTRIES.flatMap((via) => ['ast', 'lazy', 'runtime'].map((output) => [via, output])))(
  'through the %s, as "%s"',
  (via, output) => {
    test('a call that starts at a document is not taken to be pure', () => {
      const main = `${GQL}${LOADER}export const names = [];
      const F = gql\`fragment F on T { a }\`, note = ({ name }) => names.push(name.value);
      gql\`query A { ...F } \${F}\`.definitions.forEach(note);
      (() => { (gql\`query B { b }\` as any).definitions.forEach(note); })();
      loader('./q.graphql').C.definitions.forEach(note);`;
      const project = new Project(
        { 'main.ts': main, 'q.graphql': 'query C { c }' },
        { via, options: { output, persist: true } },
      );
      const { code } = esbuild.transformSync(project.code('main.ts', { modules: false }), {
        minify: true,
        format: 'cjs',
      });
      expect(project.write({ 'out.js': code }).run('out.js').names).toEqual(['A', 'F', 'B', 'C']);
    });
  },
);
