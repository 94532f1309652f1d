import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { npm } from '../../scripts/npm';

/** Packing builds the package, so it happens once, before any worker uses the build. */
export default function packOnce({ rootDir }) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'graphql-precompile-'));
  process.on('exit', () => fs.rmSync(folder, { recursive: true }));
  npm(['pack', '--pack-destination', folder], { cwd: rootDir, stdio: 'pipe' });
  process.env.PACKED_PACKAGE = path.join(folder, fs.readdirSync(folder)[0]);
}
