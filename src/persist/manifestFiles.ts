import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { startOfFile } from '../diagnostics/place';
import { fail, messageOf } from '../diagnostics/problem';
import { tryStat } from '../disk/stat';

/** The manifest at a path. For a folder, every JSON file at any depth, sorted. Names that start with a dot are passed over. */
export function manifestFilesAt(path: string): string[] {
  if (!tryStat(path)?.isDirectory()) return [path];
  return namesIn(path).flatMap((name) => {
    const child = join(path, name);
    if (name.startsWith('.')) return [];
    return tryStat(child)?.isDirectory() ? manifestFilesAt(child) : name.toLowerCase().endsWith('.json') ? [child] : [];
  });
}

function namesIn(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch (error) {
    fail('file-access', startOfFile(folder), `This folder cannot be read: ${messageOf(error)}`);
  }
}
