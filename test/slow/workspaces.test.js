// "lazy" adds an import of /runtime, which the importing package has not declared.
import fs from 'node:fs';
import { install, pack } from '../support/install';
import { configFile, expectSuccess, NAME, Project } from '../support/project';

const json = JSON.stringify;
const BUILDS = {
  'esbuild.cjs': `require('esbuild').build({ entryPoints: ['main.js'], bundle: true, platform: 'node', outfile: 'out/esbuild.js', plugins: [require('${NAME}/esbuild')()] });`,
  'webpack.cjs': `require('webpack')({
    mode: 'none', target: 'node', entry: './main.js', output: { path: __dirname + '/out', filename: 'webpack.js' },
    module: { rules: [{ test: /\\.(js|graphql)$/, loader: '${NAME}/webpack' }] },
  }, (error, stats) => { if (error || stats.hasErrors()) throw error ?? stats.toString(); });`,
  'rollup.cjs': `require('rollup').rollup({ input: '../ui/print.js', plugins: [require('${NAME}/vite')()] })
    .then((bundle) => bundle.write({ file: 'out/rollup.js', format: 'cjs' }));`,
};

let managers;
beforeAll(() => (managers = install(['pnpm@10', '@yarnpkg/cli-dist@4'])));

test.each([
  ['pnpm', 'pnpm install --config.hoist=false', 'node'],
  ['Yarn PnP', 'yarn install', 'yarn node'],
])('a workspace package builds under %s, and runs with nothing installed', (_, installCommand, node) => {
  const tools = { [NAME]: `file:${pack()}`, graphql: '16', esbuild: '0.28', webpack: '5', rollup: '4' };
  const project = new Project(
    {
      'package.json': json({ private: true, workspaces: ['app', 'ui'] }),
      'pnpm-workspace.yaml': 'packages: [app, ui]',
      ...configFile({ output: 'lazy' }),
      'ui/package.json': json({ name: 'ui', version: '1.0.0' }),
      'ui/q.graphql': 'query FromUi { a }',
      'ui/print.js': "import Q from './q.graphql'; console.log(Q.definitions[0].name.value);",
      'app/package.json': json({ name: 'app', dependencies: { ui: 'workspace:*' }, devDependencies: tools }),
      'app/main.js': "import 'ui/print.js';",
      ...Object.fromEntries(Object.entries(BUILDS).map(([file, code]) => [`app/${file}`, code])),
    },
    { links: false },
  );
  const registry = project.shell('npm config get registry').stdout.trim();
  const env = {
    PATH: `${managers.path('node_modules/.bin')}:${process.env.PATH}`,
    YARN_NPM_REGISTRY_SERVER: registry,
    YARN_UNSAFE_HTTP_WHITELIST: new URL(registry).hostname,
    YARN_ENABLE_IMMUTABLE_INSTALLS: 'false',
    YARN_ENABLE_TELEMETRY: 'false',
    YARN_NPM_MINIMAL_AGE_GATE: '0',
    NODE_ENV: undefined,
    CI: undefined,
  };
  const builds = Object.keys(BUILDS).map((file) => `${node} ${file}`);
  expectSuccess(project.shell([installCommand, 'cd app', ...builds].join(' && '), env));

  const server = new Project({}, { links: false });
  fs.cpSync(project.path('app/out'), server.root, { recursive: true });
  for (const file of Object.keys(BUILDS)) expect(server.node([file.replace('.cjs', '.js')]).output).toBe('FromUi\n');
});
