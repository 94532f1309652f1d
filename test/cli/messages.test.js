import { BIN, configFile, GQL, Project } from '../support/project';

const many = (count, entry) => Object.fromEntries(Array.from({ length: count }, (_, index) => entry(index)));

test('one missing alias is one message, whatever it leads to, and --verbose and --json keep every place', () => {
  const uses = [
    "import '@/a.graphql';",
    "import '@/b.gql';",
    `${GQL}import { F } from '@/f'; gql\`{ ...F } \${F}\`;`,
    "import { graphql } from '@/gql'; graphql(`{ a }`);",
  ];
  const project = new Project(many(40, (index) => [`p${index}.js`, uses[index % 4]]));
  const { stderr } = project.cli('check');
  expect([stderr.match(/(?:error|warning|kept):/g), stderr.match(/resolve\.alias/g).length]).toEqual([['error:'], 1]);
  expect(stderr).toMatch(/This is in 40 places[^]*And 36 more/);
  expect(project.cli('check', '--verbose').stderr.match(/^p\d+\.js:/gm)).toHaveLength(40);
  const { errors, warnings, kept } = JSON.parse(project.cli('check', '--json').stdout);
  expect([errors, warnings, kept].map(({ length }) => length)).toEqual([10, 20, 10]);
});

test('many causes are each named, without their frames, and deprecations are one', () => {
  const project = new Project({
    ...configFile({ schema: 's.graphql' }),
    's.graphql': `type Query { a(n: Int): Int ${Array.from({ length: 30 }, (_, index) => `old${index}: Int @deprecated(reason: "Why ${index}")`).join(' ')} }`,
    ...many(30, (index) => [`old${index}.graphql`, `{ old${index} }`]),
    ...many(24, (index) => [
      `q${index}.graphql`,
      ['{ nope }', '{ a(m: 1) }', '{ a { b } }', '{ a @x }', '{ ...F }', '{', '{ a(n: $v) }', '{ a(n: "") }'][
        index % 8
      ],
    ]),
  });
  const { stderr } = project.cli('check');
  expect([stderr.match(/error:/g).length, stderr.match(/warning:/g).length, stderr.includes(' | ^')]).toEqual([
    8,
    1,
    false,
  ]);
  expect(stderr.split('\n').length).toBeLessThan(60);
});

describe('the option exclude', () => {
  const files = {
    ...configFile({ persist: true, exclude: ['legacy'] }),
    'a.graphql': 'query A { a }',
    'legacy/b.graphql': 'query {',
  };

  test.each([[['check']], [['types']], [['compile']], [['manifest', '--out', 'm.json']]])('holds for %j', (args) => {
    expect(new Project(files).cli(...args).status).toBe(0);
  });

  test("holds from a monorepo's root, and gives way to a file that is named", () => {
    const project = new Project(Object.fromEntries(Object.entries(files).map(([file, text]) => [`app/${file}`, text])));
    expect([project.cli('check').status, project.cli('check', 'app/legacy/b.graphql').status]).toEqual([0, 1]);
  });

  test('does not hide a file that another needs, and that one is named', () => {
    const { stderr } = new Project({ ...files, 'main.js': "\nimport './legacy/b.graphql';" }).cli('check');
    expect(stderr).toMatch(
      /^legacy.b.graphql:1:8: error[^]*main\.js:2:\d+: legacy.b.graphql is read because this file needs it/,
    );
  });
});

test('a second config, an idle exclusion and a start below the project are named, and pass --strict', () => {
  const project = new Project({
    'graphql-precompile.config.cjs': "module.exports = { exclude: 'nope' };",
    ...configFile({}),
    'src/q.graphql': '{ a }',
  });
  const { status, stderr } = project.shell(`cd src && node ${BIN} check --strict`);
  expect([status, ...stderr.trim().split('\n')]).toEqual([
    0,
    'warning: The exclusion nope of the option "exclude" matches no file. [unmatched-exclusion]',
    expect.stringMatching(/config\.json is not read, since .*config\.cjs comes first/),
    expect.stringContaining(`For the whole project, run this in ${project.root}.`),
  ]);
  expect(project.cli('check').stderr).not.toContain('whole project');
});

test('a terminal is shown the progress, and a log is not', () => {
  const project = new Project({ 'q.graphql': '{ a }' });
  const run = (isTTY) =>
    project.node(['-e', `process.stderr.isTTY = ${isTTY}; require(${JSON.stringify(BIN)})`, 'bin', 'check']).stderr;
  expect([run(true), run(false)]).toEqual([expect.stringMatching(/Looking for files.*\r.*1\/1 q\.graphql/s), '']);
});
