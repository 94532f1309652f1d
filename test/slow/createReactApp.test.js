import { author, env, ERROR, expectTyped, testExample } from '../support/example';

const REACT_SCRIPTS = 'node_modules/react-scripts/scripts';

const app = testExample('create-react-app', [
  { build: [`${REACT_SCRIPTS}/build.js`], out: 'build', serve: () => [`${REACT_SCRIPTS}/start.js`] },
]);

test('its results have types', () => expectTyped(app(), 'src/App.tsx'));

test('react-scripts test passes with coverage, and is fresh between cached runs', () => {
  const project = app();
  project.write({
    'src/print.test.js': "import { BOOKS } from './queries'; test('prints', () => console.log(BOOKS.loc.source.body));",
  });
  const run = (fields) =>
    project
      .write(author(fields))
      .node([`${REACT_SCRIPTS}/test.js`, '--coverage', `--cacheDirectory=${project.path('.cache')}`], env);
  expect(run('name')).toMatchObject({ status: 0, output: expect.stringContaining('{name}') });
  expect(run('?')).toMatchObject({ status: 1, output: expect.stringMatching(ERROR) });
  expect(run('name born')).toMatchObject({ status: 0, output: expect.stringContaining('{name born}') });
});
