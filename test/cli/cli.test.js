import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { BIN, expectDocument, GQL, LOADER, printText, Project } from '../support/project';

const sha256 = (text) => createHash('sha256').update(text).digest('hex');
const tag = (text) => `${GQL}export const Q = gql\`${text}\`;\n`;

describe('usage', () => {
  test.each([
    [[]],
    [['manifets']],
    [['manifest']],
    [['check', '--nope']],
    [['check', 'none/*.js']],
    [['compile', '--module', 'amd']],
    [['compile']],
  ])('%j exits with 2', (args) => {
    const { status, stderr } = new Project({ 'a.graphql': '{ a }', 'b.graphql': '{ b }' }).cli(...args);
    expect([status, stderr]).toEqual([2, expect.stringContaining('--help')]);
  });

  test.each([
    [['--help'], 'manifest'],
    [['manifest', '-h'], '--merge'],
    [['--version'], require('../../package.json').version],
  ])('%j prints %s', (args, text) => {
    expect(new Project().cli(...args)).toMatchObject({ status: 0, stdout: expect.stringContaining(text) });
  });
});

describe('manifest', () => {
  const write = (project, ...args) => {
    expect(project.cli('manifest', '--out', 'm.json', ...args)).toMatchObject({ status: 0 });
    return JSON.parse(project.read('m.json'));
  };

  test('reads every kind of source, sorts, and skips tests and build output', () => {
    const project = new Project({
      'src/a.jsx': `${tag('query A { a }')}<b />;`,
      'src/b.ts': `${tag('query B { a }')}const n = <number>1; @d class C {}`,
      'src/c.tsx': `${tag('query C { a }')}const f = <T,>(x: T) => <b />;`,
      'src/d.js': `// @flow\n${tag('query D { a }')}type T = {| a: ?string |};`,
      'src/build/e.graphql': 'query E { a } query F { a }',
      'src/g.cjs': "const { loader } = require('MACRO'); loader('./g.txt');",
      'src/g.txt': '{ a }',
      'src/a.test.js': tag('query Test { a }'),
      'dist/a.js': tag('query Built { a }'),
    });
    const texts = [...'ABCDEF'].map((name) => `query ${name}{a}`).concat('{a}');
    expect(Object.entries(write(project))).toEqual(texts.map((text) => [sha256(text), text]).sort());
    expect(project.cli('manifest', '--out', 'm.json').stdout).toBe(
      'm.json is up to date: 7 operations from 6 files.\n',
    );
  });

  const persist = { generateId: './id.js' };
  test.each([
    ['the plugin', { '.babelrc': JSON.stringify({ plugins: [['graphql-precompile', { persist }]] }) }],
    [
      'a preset',
      {
        '.babelrc': '{ "presets": ["./preset.js"] }',
        'preset.js': `module.exports = () => (${JSON.stringify({ plugins: [['graphql-precompile', { persist }]] })});`,
      },
    ],
    [
      'babel-plugin-macros',
      {
        '.babelrc': JSON.stringify({
          plugins: [[require.resolve('babel-plugin-macros'), { graphqlPrecompile: { persist } }]],
        }),
      },
    ],
    [
      "the macros' config file",
      { 'package.json': JSON.stringify({ babelMacros: { graphqlPrecompile: { persist } } }) },
    ],
  ])('takes the options of %s', (_, files) => {
    expect(
      write(
        new Project({
          ...files,
          'id.js': 'module.exports = (text) => text.length;',
          'a.js': "import { gql } from 'MACRO'; gql`{ a }`;",
        }),
      ),
    ).toEqual({ 3: '{a}' });
  });

  test.each(['flat', 'apollo', 'persistgraphql'])(
    '--merge keeps shipped ids, and --check sees a change, in %s',
    (format) => {
      const project = new Project({ 'a.js': tag('query A { old }') });
      write(project, '--format', format);
      const check = (...args) =>
        project.cli('manifest', '--out', 'm.json', '--format', format, '--check', ...args).status;
      expect(check()).toBe(0);
      project.write({ 'a.js': tag('query A { next }') });
      expect([check(), check('--merge')]).toEqual([1, 1]);
      expect(project.read('m.json')).not.toContain('next');
      expect(
        JSON.stringify(write(project, '--format', format, '--merge'))
          .match(/old|next/g)
          .sort(),
      ).toEqual(['next', 'old']);
      expect(check('--merge')).toBe(0);
    },
  );

  test.each([
    [
      'errors in documents',
      { 'a.js': tag('{ a(') + 'gql`{ ...Gone }`;', 'b.graphql': '{' },
      [],
      /a\.js:2:26[^]*a\.js:3:10[^]*b\.graphql:1:2[^]*3 errors/,
    ],
    ['a script that does not parse', { 'a.js': `${GQL}const = 1;` }, [], /a\.js:2:7: .*cannot be parsed/],
    [
      'one id for two texts',
      {
        'a.js': tag('{ a }'),
        'b.js': tag('{ b }'),
        'graphql-precompile.config.js': 'exports.persist = { generateId: () => 1 };',
      },
      [],
      /have the id "1"/,
    ],
    ['an old file that is no manifest', { 'a.js': tag('{ a }') }, ['--merge'], /m\.json:1:1/],
  ])('leaves the old file whole on %s', (_, files, args, message) => {
    const project = new Project({ ...files, 'm.json': 'old' });
    expect(project.cli('manifest', '--out', 'm.json', ...args)).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(message),
    });
    expect(project.read('m.json')).toBe('old');
  });

  test('leaves the old file whole when it is killed while writing', () => {
    const killer =
      "const fs = require('fs'), write = fs.writeFileSync; fs.writeFileSync = (file, text) => { write(file, text.slice(0, 5)); process.kill(process.pid, 'SIGKILL'); };";
    const project = new Project({ 'a.js': tag('{ a }'), 'm.json': '{}', 'killer.txt': killer });
    expect(project.node(['--require', './killer.txt', BIN, 'manifest', '--out', 'm.json']).status).toBeNull();
    expect(project.read('m.json')).toBe('{}');
  });

  test.each([
    ['a Babel config', { '.babelrc': JSON.stringify({ plugins: [require.resolve('babel-plugin-macros')] }) }],
    ['create-react-app', { 'package.json': '{ "dependencies": { "react-scripts": "5" } }' }],
  ])('does not fail on a tag that a build with only the macro never touches: %s', (_, files) => {
    const project = new Project({
      ...files,
      'graphql-precompile.config.json': '{ "persist": true }',
      'a.js': "import { gql } from 'MACRO'; gql`query A { a }`;",
      'b.js': GQL + '(field) => gql`query B { ${field} }`;',
    });
    expect(project.cli('manifest', '--out', 'm.json').status).toBe(0);
    expect(Object.values(JSON.parse(project.read('m.json')))).toEqual(['query A{a}']);
  });

  test('shows progress on a terminal', () => {
    const project = new Project({ 'a.js': tag('{ a }'), 'terminal.txt': 'process.stderr.isTTY = true;' });
    expect(project.node(['--require', './terminal.txt', BIN, 'manifest', '--out', 'm.json']).stderr).toContain(
      '1/1 a.js',
    );
  });
});

describe('check', () => {
  test('reports every error, reused names and kept tags', () => {
    const project = new Project({
      'a.js': `${tag('query A { a }')}gql\`{ ? }\`;\n(x) => gql\`{ \${x} }\`;`,
      'b.graphql': 'query A { b }',
      'c.graphql': '#import "./gone.graphql"',
    });
    const { status, stdout } = project.cli('check', '--json');
    expect(status).toBe(1);
    expect(JSON.parse(stdout)).toMatchObject({
      errors: [
        { file: 'a.js', line: 3, column: 7 },
        { file: 'b.graphql', message: expect.stringContaining('"A"'), related: [{ file: 'a.js', line: 2 }] },
        { file: 'c.graphql', line: 1 },
      ],
      kept: [{ file: 'a.js', line: 4, message: expect.stringContaining('"x" is a parameter') }],
    });
    expect(project.cli('check').stdout).toMatch(
      /^Checked 3 files: 3 errors, 0 warnings, 1 tag left to run time\. No schema was used for \d+ documents?, so a wrong field there is not found\.\n$/,
    );
    expect(project.cli('check').stderr).toContain('keeps its parser in the bundle');
  });

  test('passes a project that only uses one definition twice', () => {
    const project = new Project({
      'a.js': `${LOADER}loader('./b.graphql');${tag('query A { a }')}`,
      'b.graphql': 'query A{a}',
    });
    expect(project.cli('check')).toMatchObject({ status: 0, stderr: '' });
  });
});

test('types writes declarations, and --check sees an edit', () => {
  const project = new Project({ 'q.graphql': 'query A { a }' });
  expect([['--check'], [], ['--check']].map((args) => project.cli('types', ...args).status)).toEqual([1, 0, 0]);
  expect(project.write({ 'q.graphql': 'query B { a }' }).cli('types', '--check')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('q.graphql.d.ts is out of date.'),
  });
  expect(project.read('q.graphql.d.ts')).toContain('as A');
});

describe('compile', () => {
  const FILES = {
    'src/q.graphql': '#import "./x/f.gql"\nquery A { ...F } query B { b }',
    'src/x/f.gql': 'fragment F on T { a }',
  };
  const A = 'query A { ...F } fragment F on T { a }';

  test.each(
    ['ast', 'lazy', 'runtime'].flatMap((output) => [
      [output, 'mjs'],
      [output, 'cjs'],
    ]),
  )('prints a "%s" module that Node runs as .%s', (output, ending) => {
    const project = new Project(FILES);
    project.write({
      [`q.${ending}`]: project.cli(
        'compile',
        'src/q.graphql',
        '--output',
        output,
        '--module',
        ending === 'mjs' ? 'esm' : 'cjs',
      ).stdout,
    });
    const load = ending === 'mjs' ? "await import('./q.mjs')" : "require('./q.cjs')";
    const { stdout } = project.node([
      '-e',
      `(async () => { const m = ${load}; console.log(JSON.stringify([m.A, m.default.A].map((each) => each.loc.source.body))); })()`,
    ]);
    JSON.parse(stdout).forEach((body) => expect(printText(body)).toBe(printText(A)));
  });

  test('mirrors the folders, with or without the ending', () => {
    const project = new Project(FILES);
    project.cli('compile', '--out-dir', 'a');
    project.cli('compile', 'src', '--out-dir', 'b', '--keep-extension');
    expect(['a/q.js', 'a/x/f.js', 'b/q.graphql.js', 'b/x/f.gql.js'].filter((file) => !project.has(file))).toEqual([]);
    expectDocument(project.run('a/q.js').A, A);
  });

  test.each([
    ['a file is broken', { 'src/z.graphql': '{' }],
    ['two files would have one name', { 'src/q.gql': '{ a }' }],
    ["it would overwrite the user's file", { 'out/x/f.js': 'mine' }],
  ])('writes nothing when %s', (_, files) => {
    const project = new Project({ ...FILES, ...files });
    expect(project.cli('compile', '--out-dir', 'out').status).toBe(1);
    expect(fs.existsSync(project.path('out/q.js'))).toBe(false);
  });
});
