const { execFileSync } = require('node:child_process');
const path = require('node:path');

/** Runs npm and returns what it printed. On Windows `npm` is a batch file, which only a shell can start. */
function npm(args, options) {
  const script = process.env.npm_execpath ?? path.join(process.execPath, '../node_modules/npm/bin/npm-cli.js');
  const [program, ...first] = process.platform === 'win32' ? [process.execPath, script] : ['npm'];
  return execFileSync(program, [...first, ...args], { encoding: 'utf8', ...options })?.trim();
}

module.exports = { npm };
