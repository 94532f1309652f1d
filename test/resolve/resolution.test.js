import { ENTRIES, expectDocument, LOADER, Project } from '../support/project';

const F = 'fragment F on T { a }';
const tsconfig = (compilerOptions) => JSON.stringify({ compilerOptions });

describe.each(ENTRIES)('resolution through the %s', (via) => {
  function importing(specifier, files, options) {
    const main = `${LOADER}export const F = loader('${specifier}'), Q = loader('./src/q.graphql');`;
    return new Project(
      { 'main.js': main, 'src/q.graphql': `#import "${specifier}"\n{ ...F }`, ...files },
      { via, options },
    );
  }

  test.each([
    ['a package', '@s/p/f.graphql', { 'node_modules/@s/p/package.json': '{}', 'node_modules/@s/p/f.graphql': F }],
    [
      'exports',
      'p/f.graphql',
      {
        'node_modules/p/package.json': '{ "exports": { "./*": "./lib/*" } }',
        'node_modules/p/lib/f.graphql': F,
        'node_modules/p/f.graphql': '?',
      },
    ],
    ['imports', '#parts/f.graphql', { 'package.json': '{ "imports": { "#parts/*": "./lib/*" } }', 'lib/f.graphql': F }],
    [
      'paths',
      '@/f.graphql',
      { 'tsconfig.json': tsconfig({ paths: { '@/*': ['./none/*', './lib/*'] } }), 'lib/f.graphql': F },
    ],
    [
      'inherited paths',
      '@/f.graphql',
      {
        'tsconfig.json': '{ "extends": "./base.json" }',
        'base.json': tsconfig({ paths: { '@/*': ['./lib/*'] } }),
        'lib/f.graphql': F,
      },
    ],
    [
      'referenced paths',
      '@/f.graphql',
      {
        'tsconfig.json': '{ "references": [{ "path": "./app.json" }] }',
        'app.json': tsconfig({ paths: { '@/*': ['./lib/*'] } }),
        'lib/f.graphql': F,
      },
    ],
    ['baseUrl', 'parts/f.graphql', { 'jsconfig.json': tsconfig({ baseUrl: 'lib' }), 'lib/parts/f.graphql': F }],
    ['an alias', '~/f.graphql', { 'lib/f.graphql': F }, { resolve: { alias: { '~': './lib' } } }],
    ['an alias of a package', 'old/f.graphql', { 'node_modules/p/f.graphql': F }, { resolve: { alias: { old: 'p' } } }],
    ['nodePath', 'f.graphql', { 'lib/f.graphql': F }, { nodePath: 'none:lib' }],
    ["the project's root", 'lib/f.graphql', { 'lib/f.graphql': F }],
  ])('finds a file through %s', (_, specifier, files, options = {}) => {
    const exports = importing(specifier, files, options).run();
    expectDocument(exports.F, F);
    expectDocument(exports.Q, `{ ...F } ${F}`);
  });

  test('a linked workspace imports from where it really is', () => {
    const project = importing('p/f.graphql', {
      'packages/p/package.json': '{}',
      'packages/p/f.graphql': '#import "../shared.graphql"',
      'packages/shared.graphql': F,
    });
    expectDocument(project.link('node_modules/p', project.path('packages/p')).run().Q, `{ ...F } ${F}`);
  });

  test('follows an edit of an inherited tsconfig', () => {
    const base = (folder) => ({ 'base.json': tsconfig({ paths: { '@/*': [`./${folder}/*`] } }) });
    const project = importing('@/f.graphql', {
      'tsconfig.json': '{ "extends": "./base.json" }',
      ...base('a'),
      'a/f.graphql': F,
      'b/f.graphql': 'fragment F on T { b }',
    });
    expectDocument(project.run().F, F);
    expectDocument(project.write(base('b')).run().F, 'fragment F on T { b }');
  });

  test('a miss says what was tried', () => {
    const message = importing(
      '@/f.graphql',
      { 'tsconfig.json': tsconfig({ paths: { '@/*': ['./lib/*'] } }) },
      { nodePath: 'more' },
    ).error();
    for (const attempt of ['lib/f.graphql', 'more/@/f.graphql', 'node_modules']) {
      expect(message).toContain(`\n  ${attempt}`);
    }
  });
});
