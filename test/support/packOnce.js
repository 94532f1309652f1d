import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';

/** Packing builds the package, so it happens once, before any worker uses the build. */
export default function packOnce({ rootDir }) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'graphql-precompile-'));
  process.on('exit', () => fs.rmSync(folder, { recursive: true }));
  execFileSync('npm', ['pack', '--pack-destination', folder], { cwd: rootDir, stdio: 'pipe' });
  process.env.PACKED_PACKAGE = path.join(folder, fs.readdirSync(folder)[0]);
}
