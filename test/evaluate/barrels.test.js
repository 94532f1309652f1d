import { configFile, ENTRIES, GQL, namesIn, Project } from '../support/project';

const fragment = (name, field = 'a') => `${GQL}export const ${name} = gql\`fragment ${name} on T { ${field} }\`;`;
const stars = (...names) => names.map((name) => `export * from '${name}';`).join('\n');
const query = (name) =>
  `${GQL}import { ${name} } from './all'; export const Q = gql\`query Q { ...${name} } \${${name}}\`;`;
const barrel = (via) =>
  new Project(
    {
      ...configFile({ output: 'string' }),
      'all.js': stars('./a', './b', './more'),
      'more.js': stars('./c'),
      'a.js': fragment('A'),
      'b.js': fragment('B'),
      'c.js': fragment('C'),
      'main.js': query('C'),
    },
    { via },
  );

test('an importer depends only on the modules on its route', () => {
  const project = barrel('plugin');
  const { dependencies } = project.transform().metadata.graphql;
  expect(dependencies.filter((path) => path.endsWith('.js')).sort()).toEqual(
    ['all.js', 'c.js', 'more.js'].map((file) => project.path(file)),
  );
});

describe.each(ENTRIES)('through the %s', (via) => {
  test.each([
    ['moves to an earlier module', { 'a.js': fragment('C', 'moved'), 'c.js': 'export {};' }],
    ['is taken over by a barrel on the way', { 'more.js': `${stars('./c')} ${fragment('C', 'moved')}` }],
    ['moves to a new module', { 'more.js': stars('./d'), 'd.js': fragment('C', 'moved') }],
  ])('a name that %s is followed', (_, edit) => {
    const project = barrel(via);
    expect(project.code()).toContain('fragment C on T{a}');
    expect(project.write(edit).code()).toContain('fragment C on T{moved}');
  });

  test('a name that was missing is found once it is added', () => {
    const project = barrel(via).write({ 'main.js': query('NEW') });
    expect(project.error()).toContain('there is no export "NEW"');
    expect(project.write({ 'b.js': fragment('NEW') }).code()).toContain('fragment NEW');
  });

  test('a name in a comment of a CommonJS module is no export of it', () => {
    const project = barrel(via).write({ 'a.js': '// C is elsewhere\nexports.other = 1;' });
    expect(project.code()).toContain('fragment C');
  });
});

describe.each(['plugin', 'adapter'])('through the %s, a tag from a module with a variant for a platform', (via) => {
  const TAG = "export { gql } from 'graphql-tag';";
  const project = (native, from = './api', options = {}) =>
    new Project(
      {
        'api.js': TAG,
        'api.native.js': native,
        'all.js': stars('./api'),
        'main.js': `import { gql } from '${from}'; export const Q = gql\`query Q { a }\`;`,
      },
      { via, options },
    );

  test.each(['./api', './all'])('is left alone if the variant behind %s has another function', (from) => {
    expect(project('export const gql = String.raw;', from).code()).toContain('`query Q { a }`');
  });

  test.each([
    ['the variant has the same', TAG, {}],
    ['the variant lacks it', 'export const other = 1;', {}],
    ['the user has chosen', 'export const gql = String.raw;', { resolve: { extensions: ['.js'] } }],
  ])('is compiled if %s', (_, native, options) => {
    const subject = project(native, './api', options);
    expect(subject.code()).not.toContain('`query Q { a }`');
    expect(namesIn(subject.run().Q)).toEqual(['Q']);
  });
});
