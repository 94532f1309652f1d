const assert = require('node:assert/strict');
const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { installTools } = require('../scripts/download');
const { writeLargeApp } = require('./support/largeApp');
const { CLI, PROJECT, compare, scratch } = require('./support/measure');
const { printBars, printTable } = require('./support/report');

const VERSION_0_2 = '1ed0ff1';

function buildRelease() {
  const folder = path.join(scratch, 'release');
  fs.mkdirSync(folder);
  const input = execFileSync('git', ['archive', VERSION_0_2], { cwd: PROJECT, maxBuffer: Infinity });
  execFileSync('tar', ['x'], { cwd: folder, input });
  fs.symlinkSync(path.join(PROJECT, 'node_modules'), path.join(folder, 'node_modules'));
  execFileSync(process.execPath, ['scripts/build.js'], { cwd: folder });
  return path.join(folder, 'dist/cli/bin.js');
}

/** The shell counts the CPU time of a native program too. */
function cpuTime(command, cwd) {
  return () => {
    const script = 'TIMEFORMAT="%R %U %S"; time "$@" >/dev/null 2>&1';
    const { status, stderr } = spawnSync('bash', ['-c', script, 'bash', ...command], { cwd, encoding: 'utf8' });
    assert.equal(status, 0, `${command.join(' ')} failed`);
    const [wall, user, system] = stderr.split(' ').map((seconds) => seconds * 1000);
    return { cpuMs: user + system, wallMs: wall };
  };
}

function benchCheck() {
  const release = buildRelease();
  const relay = require(path.join(installTools('relay', ['relay-compiler@21']), 'node_modules/relay-compiler'));
  const [bare, installed, forRelay] = [{}, { hasPackages: true }, { forRelay: true }].map(writeLargeApp);
  // `--validate` compares with what it has generated before.
  execFileSync(relay, { cwd: forRelay, stdio: 'ignore' });
  const check = (bin, cwd) => cpuTime([process.execPath, bin, 'check'], cwd);
  const rows = compare(7, {
    'Version 0.2': check(release, bare),
    Ours: check(CLI, bare),
    'Version 0.2, with packages installed': check(release, installed),
    'Ours, with packages installed': check(CLI, installed),
    '`relay-compiler --validate`': cpuTime([relay, '--validate'], forRelay),
  });
  printTable('`check` of the large app', { cpuMs: 'CPU, ms', wallMs: 'Wall, ms' }, rows);
  const [before, now, beforeInstalled, nowInstalled] = Object.values(rows).map(({ cpuMs }) => cpuMs);
  printBars([
    ['Time / version 0.2', now / before, 0.6],
    ['The same, with packages installed', nowInstalled / beforeInstalled, 0.6],
  ]);
}

module.exports = benchCheck;
