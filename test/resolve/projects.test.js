import { ENTRIES, expectDocument, GQL, LOADER, Project } from '../support/project';

const json = JSON.stringify;
const card = (field) => `${GQL}export const CARD = gql\`fragment Card on T { ${field} }\`;`;
const importing = (source) =>
  `${GQL}import { CARD } from '${source}'; export const Q = gql\`query Q { ...Card } \${CARD}\`;`;

describe.each(ENTRIES)('through the %s', (via) => {
  test.each(['web', 'server'])('paths come from the referenced project that includes the file, in %s', (folder) => {
    const config = (name) => json({ include: [name], compilerOptions: { paths: { '@/*': [`./${name}/*`] } } });
    const files = {
      'tsconfig.json': json({ files: [], references: [{ path: './server.json' }, { path: './web.json' }] }),
      'server.json': config('server'),
      'web.json': config('web'),
      'server/q.graphql': '{ server }',
      'web/q.graphql': '{ web }',
      [`${folder}/main.ts`]: `${LOADER}export const Q = loader('@/q.graphql');`,
    };
    expectDocument(new Project(files, { via }).run(`${folder}/main.ts`).Q, `{ ${folder} }`);
  });

  test("tsconfig's customConditions count", () => {
    const files = {
      'tsconfig.json': json({ compilerOptions: { customConditions: ['source'] } }),
      'node_modules/ui/package.json': json({
        name: 'ui',
        exports: { './q': { source: './a.graphql', default: './b.graphql' } },
      }),
      'node_modules/ui/a.graphql': '{ a }',
      'node_modules/ui/b.graphql': '{ b }',
      'main.ts': `${LOADER}export const Q = loader('ui/q');`,
    };
    expectDocument(new Project(files, { via }).run().Q, '{ a }');
  });

  describe('where text is copied', () => {
    const build = (files, resolve) => new Project(files, { via, options: { output: 'string', resolve } });

    test.each(['web', 'native', 'ios', 'android'])('a .%s file with other text has to be settled', (platform) => {
      const files = {
        'main.js': importing('./card'),
        'card.js': card('plain'),
        [`card.${platform}.js`]: card('special'),
      };
      expect(build(files).error()).toMatch(
        new RegExp(`card\\.${platform}\\.js in place of card\\.js.*resolve\\.extensions`),
      );
      expect(build(files, { extensions: [`.${platform}.js`] }).code()).toContain('{special}');
      expect(build({ ...files, 'card.js': card('special') }).code()).toContain('{special}');
    });

    test.each([
      ['browser field', { main: 'node.js', browser: 'browser.js' }],
      ['export condition', { exports: { browser: './browser.js', default: './node.js' } }],
    ])("a package's %s with other text has to be settled", (_, fields) => {
      const files = {
        'main.js': importing('ui'),
        'node_modules/ui/package.json': json({ name: 'ui', ...fields }),
        'node_modules/ui/node.js': card('plain'),
        'node_modules/ui/browser.js': card('special'),
      };
      expect(build(files).error()).toMatch(/browser\.js in place of .*node\.js.*resolve\.conditions/);
      expect(build(files, { conditions: ['browser'] }).code()).toContain('{special}');
      expect(build(files, { conditions: [] }).code()).toContain('{plain}');
    });
  });
});

test('a specifier with an escape is compiled', () => {
  const files = { 'main.js': "export { default as Q } from './q.graph\\x71l';", 'q.graphql': '{ a }' };
  expectDocument(new Project(files).run().Q, '{ a }');
});

test.each(ENTRIES)(
  'through the %s, a package is found by its own name, as a lone file, and once it is installed',
  (via) => {
    const load = (specifier) => ({ 'main.js': `${LOADER}export const Q = loader('${specifier}');` });
    const own = json({ name: 'app', exports: { './q': './q.graphql' } });
    expectDocument(
      new Project({ 'package.json': own, 'q.graphql': '{ own }', ...load('app/q') }, { via }).run().Q,
      '{ own }',
    );
    expectDocument(
      new Project({ 'node_modules/lone.graphql': '{ lone }', ...load('lone') }, { via }).run().Q,
      '{ lone }',
    );

    const project = new Project(load('@scope/late'), { via });
    expect(project.error()).toMatch(/Cannot find "@scope\/late"[^]*node_modules at and above/);
    project.write({
      'node_modules/@scope/late/package.json': json({ main: 'q.graphql' }),
      'node_modules/@scope/late/q.graphql': '{ late }',
    });
    expectDocument(project.run().Q, '{ late }');
  },
);
