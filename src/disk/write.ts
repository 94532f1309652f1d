import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { startOfFile } from '../diagnostics/place';
import { fail, messageOf } from '../diagnostics/problem';
import { isFile, tryStat } from './stat';

/** Line ends do not count, since git may have changed them on checkout. */
export function hasContent(file: string, content: string): boolean {
  return isFile(file) && readFileSync(file, 'utf8').replaceAll('\r\n', '\n') === content;
}

/** Readers see the old file or the new one, never a part. An unchanged file is left alone, so no watcher fires. */
export function writeIfChanged(file: string, content: string): boolean {
  if (hasContent(file, content)) return false;
  const draft = `${file}.${process.pid}-${Math.random().toString(36).slice(2)}.tmp`;
  try {
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(draft, content, { mode: tryStat(file)?.mode });
    renameSync(draft, file);
    return true;
  } catch (error) {
    if (isFile(draft)) rmSync(draft);
    fail(startOfFile(file), `The file cannot be written: ${messageOf(error)}`);
  }
}
