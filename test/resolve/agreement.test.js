// A fragment that we copy or hash has to be the one that the user's tools take.
import { buildSync } from 'esbuild';
import ts from 'typescript';
import { GQL, Project } from '../support/project';

const MAIN = (main) => JSON.stringify({ main });
const PATHS = (more) => JSON.stringify({ ...more, compilerOptions: { paths: { '@/*': ['./lib/*'] } } });

/** The importer, its specifier, the scripts that have the fragment, and other files. */
const LAYOUTS = [
  ['card/q.ts', '.', ['card.ts', 'card/index.ts']],
  ['card/q.ts', './', ['card.ts', 'card/index.ts']],
  ['card/in/q.ts', '..', ['card.ts', 'card/index.ts']],
  ['card/in/q.ts', '../.', ['card.ts', 'card/index.ts']],
  ['q.ts', './card/', ['card.ts', 'card/index.ts']],
  ['q.ts', './card', ['card.ts', 'card/index.ts']],
  ['q.ts', './card', ['card.js', 'card/index.js']],
  ['q.ts', './ui', ['ui/real.js', 'ui/index.js'], { 'ui/package.json': MAIN('real.js') }],
  ['q.ts', './ui', ['ui/real.ts', 'ui/index.ts'], { 'ui/package.json': MAIN('real.js') }],
  ['q.ts', './ui', ['ui/lib/index.js', 'ui/index.js'], { 'ui/package.json': MAIN('lib') }],
  ['q.ts', './ui', ['ui/index.js'], { 'ui/package.json': MAIN('missing.js') }],
  ['q.ts', './f.js', ['f.ts']],
  ['q.ts', './f.js', ['f.tsx']],
  ['q.ts', './f.mjs', ['f.mts']],
  ['q.ts', './f.ts', ['f.ts', 'f.js']],
  ['q.ts', './f.gql', ['f.gql.ts']],
  ['q.ts', './a#b/f', ['a#b/f/index.ts']],
  ['q.ts', '#src/f.js', ['src/f.ts'], { 'package.json': '{ "imports": { "#src/*": "./src/*" } }' }],
  ['q.ts', '@/f', ['lib/f.ts'], { 'tsconfig.json': PATHS() }],
  [
    'q.ts',
    '@/ui',
    ['lib/ui/real.js', 'lib/ui/index.js'],
    { 'tsconfig.json': PATHS(), 'lib/ui/package.json': MAIN('real.js') },
  ],
  ['q.ts', '@/f', ['lib/f.ts'], { 'tsconfig.json': PATHS({ extends: './.nuxt/tsconfig.json' }) }],
  [
    'q.ts',
    '@/f',
    ['lib/f.ts'],
    { 'tsconfig.json': '// Two bases\n{ "extends": ["./none", "./base",], }', 'base.json': PATHS() },
  ],
  [
    'q.ts',
    '@/f',
    ['config/lib/f.ts', 'lib/f.ts'],
    { 'tsconfig.json': '{ "extends": "./config/base.json" }', 'config/base.json': PATHS() },
  ],
  ['q.ts', 'p', ['node_modules/p/index.js', 'p.ts'], { 'tsconfig.json': PATHS(), 'node_modules/p/package.json': '{}' }],
  ['q.ts', 'p', ['node_modules/p/index.js', 'p.ts'], { 'tsconfig.json': '{ "compilerOptions": { "baseUrl": "." } }' }],
  ['q.ts', 'p/sub', ['node_modules/p/sub/real.js'], { 'node_modules/p/sub/package.json': MAIN('real.js') }],
];

const RIVALS = [
  ['q.ts', '@/f/', ['lib/f.ts', 'lib/f/index.ts'], /by its full path/],
  ['q.ts', './f.js', ['f.js', 'f.ts'], /Delete or rename one/],
  ['q.ts', './f', ['f.ts', 'f.tsx'], /resolve\.extensions/],
  ['q.ts', './f', ['f.js', 'f.jsx'], /resolve\.extensions/],
];

function layOut(importer, specifier, scripts, others = {}, options = {}) {
  const fragments = scripts.map((file, index) => [
    file,
    `${GQL}export const F = gql\`fragment F on T { file${index} }\`;`,
  ]);
  const main = `${GQL}import { F } from '${specifier}'; export const Q = gql\`{ ...F } \${F}\`;`;
  return new Project(
    { ...Object.fromEntries(fragments), ...others, [importer]: main },
    { options: { output: 'string', ...options } },
  );
}

function byTypeScript(project, importer, specifier) {
  const given = { allowJs: true, module: ts.ModuleKind.ESNext, moduleResolution: ts.ModuleResolutionKind.Bundler };
  const host = { ...ts.sys, onUnRecoverableConfigFileDiagnostic() {} };
  const options = ts.getParsedCommandLineOfConfigFile(project.path('tsconfig.json'), given, host)?.options ?? given;
  const { resolvedFileName } = ts.resolveModuleName(specifier, project.path(importer), options, ts.sys).resolvedModule;
  return /file\d/.exec(ts.sys.readFile(resolvedFileName))[0];
}

function byEsbuild({ root }, importer) {
  const options = { absWorkingDir: root, entryPoints: [importer], bundle: true, write: false, logLevel: 'silent' };
  return /file\d/.exec(buildSync({ ...options, external: ['graphql-tag'] }).outputFiles[0].text)[0];
}

test.each(LAYOUTS.map(([a, b, c, others]) => [a, b, c, others]))(
  'from %s, "%s" among %j is what tsc and esbuild take',
  (importer, specifier, ...files) => {
    const project = layOut(importer, specifier, ...files);
    const ours = /file\d/.exec(project.code(importer))[0];
    expect([byTypeScript(project, importer, specifier), byEsbuild(project, importer)]).toEqual([ours, ours]);
  },
);

test.each(RIVALS)('from %s, they disagree on "%s" among %j, so we refuse', (importer, specifier, scripts, advice) => {
  const project = layOut(importer, specifier, scripts, { 'tsconfig.json': PATHS() });
  expect(byTypeScript(project, importer, specifier)).not.toBe(byEsbuild(project, importer));
  expect(project.error(importer)).toMatch(advice);
});

describe('"./f" beside f.js and f.ts, of which Vite takes the first and tsc the second,', () => {
  const both = (others, resolve) => layOut('q.ts', './f', ['f.js', 'f.ts'], others, { resolve });

  test('is refused until resolve.extensions names one', () => {
    expect(both().error('q.ts')).toMatch(/f\.ts in place of f\.js.*resolve\.extensions/);
    expect(both({}, { extensions: ['.web.js'] }).error('q.ts')).toMatch(/f\.ts in place of f\.js/);
    expect(both({}, { extensions: ['.ts'] }).code('q.ts')).toContain('file1');
    expect(both({}, { extensions: ['.js'] }).code('q.ts')).toContain('file0');
  });

  test('compiles if only one of them could work', () => {
    expect(both({ 'f.ts': 'export const other = 1;' }).code('q.ts')).toContain('file0');
  });
});

test.each([
  ['a folder beside an .mjs file', './f', ['f.mjs', 'f/index.js'], {}],
  [
    'the paths of a referenced project',
    '@/f',
    ['lib/f.ts', 'other/f.ts'],
    {
      'tsconfig.json':
        '{ "files": [], "references": [{ "path": "./app.json" }], "compilerOptions": { "paths": { "@/*": ["./other/*"] } } }',
      'app.json': PATHS(),
    },
  ],
  [
    'customConditions',
    'p',
    ['node_modules/p/a.js', 'node_modules/p/b.js'],
    {
      'tsconfig.json': '{ "compilerOptions": { "customConditions": ["source"] } }',
      'node_modules/p/package.json': '{ "exports": { "source": "./a.js", "default": "./b.js" } }',
    },
  ],
])('esbuild goes its own way with %s, so we refuse', (_, specifier, scripts, others) => {
  const project = layOut('q.ts', specifier, scripts, others);
  expect(byEsbuild(project, 'q.ts')).toBe('file1');
  expect(project.error('q.ts')).toContain(`may take ${scripts[1]} in place of ${scripts[0]}`);
});

test('"./Card" means Card.vue where there is no script', () => {
  const component = `<script>${GQL}export const F = gql\`fragment F on T { inComponent }\`;</script>`;
  expect(layOut('q.ts', './Card', [], { 'Card.vue': component }).code('q.ts')).toContain('inComponent');
  expect(layOut('q.ts', './Card', ['Card/index.js'], { 'Card.vue': component }).code('q.ts')).toContain('file0');
});

test("a tsconfig's base counts as soon as it is generated", () => {
  const project = layOut('q.ts', '@/f', ['lib/f.ts'], { 'tsconfig.json': '{ "extends": "./base.json" }' });
  expect(project.error('q.ts')).toMatch(/"@\/f" is not found/);
  expect(project.write({ 'base.json': PATHS() }).code('q.ts')).toContain('file0');
});
