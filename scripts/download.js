const { execFileSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { npm } = require('./npm');

const DOWNLOADS = path.join(__dirname, '../.downloads/node_modules');

/** Unpacks a published package, with none of its dependencies, into an ignored folder. Returns its path. */
function download(name, version) {
  const target = path.join(DOWNLOADS, name);
  const manifest = path.join(target, 'package.json');
  if (fs.existsSync(manifest) && JSON.parse(fs.readFileSync(manifest, 'utf8')).version === version) return target;

  fs.mkdirSync(path.dirname(target), { recursive: true });
  const draft = fs.mkdtempSync(`${target}-`);
  execFileSync('tar', ['xzf', npm(['pack', '--silent', `${name}@${version}`], { cwd: draft })], { cwd: draft });
  fs.rmSync(target, { recursive: true, force: true });
  fs.renameSync(path.join(draft, 'package'), target);
  fs.rmSync(draft, { recursive: true });
  return target;
}

/** Installs packages that only the benchmark needs into an ignored folder of their own. Returns its path. */
function installTools(name, packages) {
  return installOnce(name, packages, (folder) => {
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(folder, 'package.json'), '{}');
    npm(['install', '--silent', '--ignore-scripts', ...packages], { cwd: folder });
  });
}

/** Installs conda-forge's build of Node, for this system or for Windows. Returns the program's path. */
function installNode(major, { forWindows = false } = {}) {
  const wanted = [`nodejs=${major}`, ...(forWindows ? ['--platform', 'win-64'] : [])];
  const folder = installOnce(`node-${major}${forWindows ? '-windows' : ''}`, wanted, (prefix) => {
    if (spawnSync('micromamba', ['--version']).error) throw new Error(`Install micromamba, to get Node ${major}.`);
    fs.rmSync(prefix, { recursive: true, force: true });
    const channel = ['--override-channels', '--channel', 'conda-forge'];
    execFileSync('micromamba', ['create', '--quiet', '--yes', '--prefix', prefix, ...channel, ...wanted]);
  });
  return path.join(folder, forWindows ? 'node.exe' : 'bin/node');
}

function installOnce(name, wanted, install) {
  const folder = path.join(DOWNLOADS, '..', name);
  const stamp = path.join(folder, 'installed.txt');
  if (fs.existsSync(stamp) && fs.readFileSync(stamp, 'utf8') === wanted.join()) return folder;
  install(folder);
  fs.writeFileSync(stamp, wanted.join());
  return folder;
}

module.exports = { download, installNode, installTools };
