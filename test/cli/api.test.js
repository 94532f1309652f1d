import { check, manifest, types, verify } from '../../dist/api';
import { configFile, GQL, NAME, Project } from '../support/project';

const app = (files, options = { persist: true }) =>
  new Project({ ...configFile(options), 'src/main.js': `${GQL}export const Q = gql\`query Q { a }\`;`, ...files });

test('check gives what --json prints', async () => {
  const project = app({ 'src/bad.graphql': 'query {' });
  const result = await check({ cwd: project.root });
  expect(result).toEqual(JSON.parse(project.cli('check', '--json').stdout));
  expect(result).toMatchObject({ ok: false, errors: [{ code: 'syntax', line: 1, column: 8 }] });
});

test('globs and flags count', async () => {
  const { root: cwd } = app({ 'other/a.js': 'own`query A { a }`;' });
  expect((await check({ cwd })).ok).toBe(true);
  expect((await check({ cwd, strict: true })).ok).toBe(false);
  expect((await check({ cwd, strict: true, globs: ['src'] })).ok).toBe(true);
});

test('manifest writes only if it is given a file', async () => {
  const project = app();
  const cwd = project.root;
  const operations = [{ id: project.run('src/main.js').Q.documentId, name: 'Q', text: 'query Q{a}' }];
  expect(await manifest({ cwd })).toMatchObject({ ok: true, written: false, operations });
  expect(await manifest({ cwd, out: 'm.json', check: true })).toMatchObject({
    ok: false,
    errors: [{ code: 'out-of-date' }],
  });
  expect(project.has('m.json')).toBe(false);
  expect(await manifest({ cwd, out: 'm.json' })).toMatchObject({ written: true, changes: { added: 1, removed: 0 } });

  project.write({ 'dist/main.js': project.code('src/main.js') });
  expect(await verify({ cwd, globs: 'dist', manifest: 'm.json' })).toMatchObject({ ok: true, ids: [operations[0].id] });
});

test('types names what it wrote', async () => {
  const project = app({ 'q.graphql': '{ a }' });
  expect(await types({ cwd: project.root })).toMatchObject({ errors: [], written: ['q.graphql.d.ts'] });
  expect(await types({ cwd: project.root, check: true })).toMatchObject({ ok: true, written: [] });
});

test.each([
  ['a broken config', { nope: 1 }],
  ['a schema that is not there', { schema: 'gone.graphql' }],
])('%s is an error among the data', async (_, options) => {
  const { errors } = await check({ cwd: app({}, options).root });
  expect(errors).toMatchObject([{ code: 'invalid-option', file: 'graphql-precompile.config.json' }]);
});

test.each([
  [{ strcit: true }, /Did you mean "strict"/],
  [{ globs: ['none/*.js'] }, /No source file matches/],
  [{ merge: true }, /need "out"/],
])('%j is refused', async (flags, message) => {
  await expect(manifest({ cwd: app().root, ...flags })).rejects.toThrow(message);
});

test('a second call says the same, nothing is printed, and the process is left as it is', () => {
  const project = app(
    {
      'package.json': '{ "dependencies": { "urql": "5" } }',
      'id.js': 'module.exports = () => 1;',
      'drive.mjs': `import { check } from '${NAME}/api';
      process.chdir('src');
      const codes = async () => (await check({ cwd: '..' })).warnings.map(({ code }) => code);
      console.log(JSON.stringify([await codes(), await codes(), process.cwd().endsWith('src'), process.exitCode]));`,
    },
    { persist: { generateId: './id.js' } },
  );
  expect(project.node(['drive.mjs'], { GITHUB_ACTIONS: 'true' }).output).toBe(
    '[["numeric-id"],["numeric-id"],true,null]\n',
  );
});

test('its declarations need no other types than those of graphql', () => {
  const project = new Project({
    'a.mts': `import { check } from '${NAME}/api'; export const codes = (await check()).errors.map(({ code }) => code);`,
  });
  const flags = [
    '--noEmit',
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2022',
    '--types',
    'graphql',
    '--listFiles',
  ];
  const { status, stdout } = project.node([require.resolve('typescript/bin/tsc'), ...flags, 'a.mts']);
  expect(status).toBe(0);
  expect(stdout).not.toMatch(/@babel|@types/);
});
