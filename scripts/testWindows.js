// Runs test/windows on Windows' own Node: directly on Windows, and under Wine elsewhere.
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { installNode } = require('./download');
const { npm } = require('./npm');

const root = path.join(__dirname, '..');
// Wine 8 cannot load the native parts of newer versions of esbuild and Jest.
const TOOLS = `esbuild@0.21.5 jest@29 webpack@5 babel-loader@10 @babel/core@7 @babel/preset-env@7
  babel-plugin-macros@3 graphql@16 graphql-tag@2`.split(/\s+/);

function install(folder) {
  fs.cpSync(path.join(root, 'test/windows'), folder, { recursive: true });
  fs.writeFileSync(path.join(folder, 'package.json'), '{}');
  const packed = npm(['pack', '--silent', '--pack-destination', folder], { cwd: root }).split('\n').pop();
  const target = process.platform === 'win32' ? [] : ['--os=win32', '--cpu=x64'];
  npm(['install', '--silent', '--ignore-scripts', ...target, `./${packed}`, ...TOOLS], { cwd: folder });
}

function runUnderWine(args, cwd, prefix) {
  const env = { ...process.env, WINEPREFIX: prefix, WINEDEBUG: '-all', WINEDLLOVERRIDES: 'mscoree=;mshtml=' };
  if (spawnSync('wine', ['--version'], { env }).error) throw new Error('Install wine and wine64.');
  try {
    execFileSync('wine', ['wineboot', '-i'], { env, stdio: 'ignore' });
    execFileSync('wine', ['winecfg', '-v', 'win10'], { env, stdio: 'ignore' });
    // The projects are then on another drive than the system's folders.
    fs.symlinkSync(path.dirname(cwd), path.join(prefix, 'dosdevices/d:'));
    const node = installNode(20, { forWindows: true });
    // Wine cannot hand a Unix pipe to Node.
    const log = path.join(prefix, 'log.txt');
    const output = fs.openSync(log, 'w');
    const result = spawnSync('wine', [node, ...args], { cwd, env, stdio: ['ignore', output, output] });
    console.log(fs.readFileSync(log, 'utf8'));
    return result;
  } finally {
    spawnSync('wine', ['wineboot', '--kill'], { env, stdio: 'ignore' });
  }
}

const home = fs.mkdtempSync(path.join(os.tmpdir(), 'graphql-precompile-'));
try {
  const cwd = path.join(home, 'drive', 'my tools');
  install(cwd);
  const args = ['--test-reporter=spec', ...process.argv.slice(2), 'suite.cjs'];
  const { status } =
    process.platform === 'win32'
      ? spawnSync(process.execPath, args, { cwd, stdio: 'inherit' })
      : runUnderWine(args, cwd, path.join(home, 'wine'));
  process.exitCode = status ?? 1;
} finally {
  fs.rmSync(home, { recursive: true, force: true, maxRetries: 10 });
}
