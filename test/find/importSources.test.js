import { configFile, Project } from '../support/project';

const stored = (project) => {
  const { status, stderr } = project.cli('manifest', '--strict', '--out', 'm.json');
  return status === 0 ? Object.values(JSON.parse(project.read('m.json'))).sort() : stderr;
};

describe.each(['plugin', 'adapter'])('through the %s', (via) => {
  test.each(['../../lib/tag', '../../lib/tag/index.js', '@/tag'])(
    'importSources matches a file that is imported as %s',
    (source) => {
      const files = {
        'lib/tag/index.js': "export default () => 'run time';",
        'pages/deep/a.js': `import parse from '${source}'; export const F = parse\`fragment F on T { a }\`;`,
      };
      const options = { importSources: ['./lib/tag'], dialects: [], resolve: { alias: { '@': './lib' } } };
      expect(new Project(files, { via, options }).code('pages/deep/a.js')).toContain('FragmentDefinition');
    },
  );

  describe("the tag of urql's binding for a framework", () => {
    const build = (code, options) =>
      new Project({ 'main.js': `import { gql } from '@urql/vue'; ${code}` }, { via, options });

    test('needs no option', () => {
      expect(build('export const Q = gql`{ a }`;', { persist: true }).run().Q.documentId).toHaveLength(64);
    });

    test('fails a build only if the user has listed it', () => {
      const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
      const code = 'export const make = (field) => gql`{ ${field} }`;';
      expect(build(code, { persist: true }).code()).toContain('@urql/vue');
      expect(warn.mock.calls).toEqual([[expect.stringContaining('"field" is a parameter')]]);
      expect(build(code, { persist: true, importSources: ['@urql/vue'] }).error()).toContain('"field" is a parameter');
      warn.mockRestore();
    });

    test.each([
      ['directly', 'tag`{ ...A } ${A} ${B}`'],
      ['through another', 'const C = tag`fragment C on T { ...A } ${B}`; tag`{ ...C } ${A} ${C}`'],
    ])('does not fail a tag that interpolates it %s', (_, use) => {
      const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
      const fragments = 'const A = gql`fragment A on T { a }`, B = gql`fragment A on T { b }`;';
      expect(build(`import { gql as tag } from '@urql/core'; ${fragments} ${use}`).code()).toContain('@urql/core');
      expect(warn.mock.calls).toEqual([[expect.stringMatching(/two different fragments.*left to run time/)]]);
      warn.mockRestore();
    });

    test.each([{ output: 'string' }, { source: false }])('stays a tag under %j', (options) => {
      expect(build('gql`{ a }`;', options).code()).toContain('@urql/vue');
    });
  });
});

describe('the advice for an unknown tag', () => {
  const KNOWN = {
    'known.js': "import { gql } from '@apollo/client'; gql`query Known { a }`;",
    ...configFile({ persist: true }),
  };

  test.each([
    ['./lib/tags', 'lib/tags.js'],
    ['kit', 'node_modules/kit/index.js'],
  ])('from %s, followed to the letter, compiles it and keeps the others', (source, file) => {
    const project = new Project({
      ...KNOWN,
      [file]: "export { default as operation } from 'graphql-tag';",
      'main.js': `import { operation } from '${source}'; operation\`query Other { a }\`;`,
    });
    const advised = Array.from(stored(project).matchAll(/(\w+) to (\[.*?\])/g), ([, name, list]) => [
      name,
      JSON.parse(list),
    ]);
    project.write(configFile({ persist: true, ...Object.fromEntries(advised) }));
    expect(stored(project)).toEqual(['query Known{a}', 'query Other{a}']);
  });

  test('does not list a module that has another function under the name of a tag', () => {
    const project = new Project({
      ...KNOWN,
      'tags.js': "export { default as operation } from 'graphql-tag'; export const gql = String.raw;",
      'main.js': "import { operation } from './tags'; operation`query Other { a }`;",
    });
    expect(stored(project)).toMatch(/Import it straight from its package/);
    expect(stored(project)).not.toMatch(/importSources/);
  });

  test('names no option for a function that may do more than parse', () => {
    const project = new Project({
      ...KNOWN,
      'api.js': 'export const graphql = (text) => withFragments(parse(text));',
      'main.js': "import { graphql } from './api'; graphql(`query Other { ...Row }`);",
    });
    expect(stored(project)).toMatch(/may do more than parse/);
    expect(stored(project)).not.toMatch(/importSources|gqlTagIdentifiers/);
  });
});
