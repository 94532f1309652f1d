// Each message's way out is followed to the letter, and the message has to go.
import { runPreset } from '../support/dialects';
import { BIN, configFile, GQL, Project } from '../support/project';

const tag = (text, head = '') => `${GQL}${head}export const X = gql\`${text}\`;`;
const IGNORE = '// graphql-precompile-ignore\n';
const SCHEMA = { 's.graphql': 'type Query { a: Int }' };
const F = { 'src/f.graphql': 'fragment F on Query { a }' };
const FILE = { 'src/q.graphql': 'query Q { a }' };
const ALIAS = { options: { resolve: { alias: { '@': './src' } } } };
const UNLOADABLE = (more) => ({
  ...FILE,
  'a.js': "import './src/q.graphql';",
  '.babelrc': JSON.stringify({ presets: ['gone'], ...more }),
});
const OWN_TAG = {
  'own.js': "export { default as q } from 'graphql-tag';",
  'a.js': "import { q } from './own'; q`query A { a }`;",
};
const TWINS = { 'a.js': tag('query A { a }'), 'b.js': tag('query A { b }') };

/** Each is the files and options, the advice, and what following it comes to, given the advice's match. */
test.each(
  [
    [
      { 'a.js': tag('{ ...F }'), ...F },
      {},
      /list its file in the option "fragments"/,
      () => ({ options: { fragments: 'src/f.graphql' } }),
    ],
    [
      { 'a.js': `\`#graphql\n{ ...F }\`;`, ...F, ...SCHEMA },
      { persist: false, schema: 's.graphql' },
      /list its file in the option "fragments"/,
      () => ({ options: { fragments: 'src/f.graphql' } }),
    ],
    [
      { 'a.js': tag('{ ...F }'), ...F },
      {},
      /Interpolate it, import it/,
      () => ({ files: { 'a.js': tag('{ ...F } ${F}', "import F from './src/f.graphql';") } }),
    ],
    [{ 'a.js': "import '@/q.graphql';", ...FILE }, {}, /add it to the option resolve.alias/, () => ALIAS],
    [
      { 'a.js': "import '@/q.gql';", 'src/q.gql': '{ a }' },
      {},
      /Add its alias to the option resolve.alias/,
      () => ALIAS,
    ],
    [
      { 'a.js': "import { gql } from '@/tag'; gql`{ a }`;", 'src/tag.js': "export * from 'graphql-tag';" },
      {},
      /Add its alias/,
      () => ALIAS,
    ],
    [
      { 'a.js': tag('{ ${Date()} }') },
      {},
      /put a graphql-precompile-ignore comment before it/,
      () => ({ files: { 'a.js': tag('{ ${Date()} }', IGNORE) } }),
    ],
    [
      { 'a.js': 'import(`./src/${Date()}.graphql`);', ...FILE },
      {},
      /Import each file by name/,
      () => ({ files: { 'a.js': "import('./src/q.graphql');" } }),
    ],
    [
      { 'a.js': 'gql`query A { a }`;' },
      {},
      /add "(\w+)" to the option globalTags/,
      ([, name]) => ({ options: { globalTags: [name] } }),
    ],
    [
      OWN_TAG,
      {},
      /importSources to (\[.*?\]), and gqlTagIdentifiers to (\[.*?\])/,
      ([, a, b]) => ({ options: { importSources: JSON.parse(a), gqlTagIdentifiers: JSON.parse(b) } }),
    ],
    [
      { 'a.js': "import { graphql } from 'gql.tada'; graphql(`{ a }`);" },
      { dialects: [] },
      /dialects to (\[.*?\])/,
      ([, list]) => ({ options: { dialects: JSON.parse(list) } }),
    ],
    [
      { 'a.js': '`#graphql\n{ a }`;' },
      {},
      /write it with the gql of graphql-tag/,
      () => ({ files: { 'a.js': tag('{ a }') } }),
    ],
    [
      { 'a.js': tag('query A { a } query B { b }') },
      {},
      /Give each its own tag/,
      () => ({ files: { 'a.js': `${tag('query A { a }')} gql\`query B { b }\`;` } }),
    ],
    [
      { 'a.js': tag('{ a @live(n: 1) }'), ...SCHEMA },
      { schema: 's.graphql' },
      /such as: (.*)/,
      ([, text]) => ({ files: { 'd.graphql': text }, options: { schema: ['s.graphql', 'd.graphql'] } }),
    ],
    [
      {
        'a.js': tag('{ ...F } ${F}', "import { X as F } from './f';"),
        'f.js': tag('fragment F on T { a }'),
        'f.web.js': tag('fragment F on T { b }'),
      },
      {},
      /option resolve.extensions/,
      () => ({ options: { resolve: { extensions: ['.web.js'] } }, flags: ['--allow-reused-names'] }),
    ],
    [TWINS, {}, /pass (--allow-reused-names)/, ([, flag]) => ({ flags: [flag] })],
    [UNLOADABLE(), {}, /^\.babelrc:1:1: warning: .*pass (--no-babel)/, ([, flag]) => ({ flags: [flag] })],
    [
      UNLOADABLE({ plugins: ['graphql-precompile'] }),
      {},
      /^\.babelrc:1:1: error: .*pass (--no-babel)/,
      ([, flag]) => ({ flags: [flag] }),
    ],
    [
      { ...FILE, 'babel.config.mjs': 'await 0; export default {};' },
      {},
      /^babel.config.mjs:1:1: .*pass (--no-babel)/,
      ([, flag]) => ({ flags: [flag] }),
    ],
  ].map(([files, options, advice, follow]) => [advice, files, options, follow]),
)('%s', (advice, files, options, follow) => {
  const project = new Project({ ...files, ...configFile({ persist: true, ...options }) });
  const check = (...flags) => project.node([BIN, 'check', '--strict', ...flags]);
  const { status, stderr } = check();
  expect([status, stderr, /\n\s+at |Require stack/.test(stderr)]).toEqual([1, expect.stringMatching(advice), false]);
  const steps = follow(advice.exec(stderr));
  project.write({ ...steps.files, ...configFile({ persist: true, ...options, ...steps.options }) });
  expect(check(...(steps.flags ?? []))).toMatchObject({
    status: 0,
    stderr: expect.not.stringMatching(/error:|warning:/),
  });
});

test('a computed import is no warning once its folder is given', () => {
  const project = new Project({ 'a.js': 'import(`./src/${Date()}.graphql`);', ...FILE });
  expect([project.cli('check', '--strict').status, project.cli('check', '--strict', 'a.js', 'src').status]).toEqual([
    1, 0,
  ]);
});

test('the declaration that is advised for one @defer serves for all', () => {
  const project = new Project({
    ...configFile({ schema: 's.graphql' }),
    ...SCHEMA,
    'q.graphql': 'query A { ... @defer { a } } query B { ... @defer(label: "b", if: true) { a } }',
  });
  const [declaration] = /directive @defer.*/.exec(project.cli('check').stderr);
  expect(project.write({ 's.graphql': `${SCHEMA['s.graphql']} ${declaration}` }).cli('check').status).toBe(0);
});

describe('under the client preset', () => {
  const call = (text, source = './gql') => ({
    'src/main.ts': `import { graphql } from '${source}'; graphql(\`${text}\`);`,
  });
  const create = (files) =>
    new Project({ 'schema.graphql': 'type Query { a: Int }', ...configFile({ persist: true }), ...files });

  test.each([
    ['./gql', {}],
    ['@/gql', { 'tsconfig.json': '{ "compilerOptions": { "paths": { "@/*": ["./src/*"] } } }' }],
  ])('a call from %s is told to run the generator, and nothing else', (source, files) => {
    const project = create({ ...call('query A { a }', source), ...files });
    const { stderr } = project.cli('check');
    expect(stderr).toContain('run the generator');
    expect(stderr).not.toMatch(/graphql-tag|alias/);
    expect(runPreset(project).cli('check', '--strict')).toMatchObject({ status: 0, stderr: '' });
  });

  test('an anonymous operation is told to get a name', () => {
    const project = runPreset(create({ ...call('query { a }'), 'src/other.ts': call('query B { a }')['src/main.ts'] }));
    expect(project.cli('check').stderr).toContain('Name it, and then run the generator');
    expect(runPreset(project.write(call('query A { a }'))).cli('check', '--strict').status).toBe(0);
  });
});
