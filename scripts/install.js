// Lets each of the README's commands run on a fresh clone.
const fs = require('node:fs');
const path = require('node:path');
const { npm } = require('./npm');

const root = path.join(__dirname, '..');

if (!fs.existsSync(path.join(root, 'node_modules/.package-lock.json'))) {
  npm(['ci', '--include=dev', '--ignore-scripts', '--loglevel=error'], { cwd: root, stdio: 'inherit' });
}
