const assert = require('node:assert/strict');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');

const NAME = 'babel-plugin-graphql-precompile';
const BIN = path.join(__dirname, 'node_modules', NAME, 'dist/cli/bin.js');

/** A project beside the installed tools. Its commands start with the drive's letter in lower case, as editors do. */
function createApp(options, files, parent = __dirname) {
  const root = fs.realpathSync.native(fs.mkdtempSync(path.join(parent, 'app-')));
  const cwd = root.replace(/^\w:/, (drive) => drive.toLowerCase());
  const at = (file) => path.join(root, file);
  function spawn(program, args, more) {
    const { status, stdout, stderr } = spawnSync(program, args, { cwd, encoding: 'utf8', ...more });
    return { status, output: stdout + stderr };
  }
  const app = {
    root,
    cwd,
    at,
    read: (file) => fs.readFileSync(at(file), 'utf8'),
    write(entries) {
      for (const [file, text] of Object.entries(entries)) {
        fs.mkdirSync(path.dirname(at(file)), { recursive: true });
        fs.writeFileSync(at(file), typeof text === 'string' ? text : JSON.stringify(text));
      }
    },
    node: (...args) => spawn(process.execPath, args),
    cli: (...args) => app.node(BIN, ...args),
    /** Through `cmd`, as one of npm's scripts is run. */
    script: (line) => spawn(`"${process.execPath}" "${BIN}" ${line}`, [], { shell: true }),
    manifest: () => JSON.parse(app.read('m.json')),
  };
  app.write({ 'package.json': { name: 'app' }, 'graphql-precompile.config.json': options, ...files });
  return app;
}

function succeeds({ status, output }) {
  assert.equal(status, 0, output);
  return output;
}

module.exports = { BIN, createApp, NAME, succeeds };
