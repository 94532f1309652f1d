// Lets each of the README's commands run on a fresh clone.
const { execSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const root = path.join(__dirname, '..');

if (!fs.existsSync(path.join(root, 'node_modules/.package-lock.json'))) {
  execSync('npm ci --include=dev --ignore-scripts --loglevel=error', { cwd: root, stdio: 'inherit' });
}
