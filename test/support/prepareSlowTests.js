import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { installNode } from '../../scripts/download';
import { npm } from '../../scripts/npm';

/** What workers share is made before any of them starts. Packing also builds the package. */
export default function prepareSlowTests({ rootDir }) {
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'graphql-precompile-'));
  process.on('exit', () => fs.rmSync(folder, { recursive: true }));
  npm(['pack', '--pack-destination', folder], { cwd: rootDir, stdio: 'pipe' });
  process.env.PACKED_PACKAGE = path.join(folder, fs.readdirSync(folder)[0]);
  process.env.OLDEST_NODE = installNode(20);
  process.env.NEWEST_NODE = installNode(24);
}
