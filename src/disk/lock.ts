import { mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname } from 'node:path';
import { startOfFile } from '../diagnostics/place';
import { fail, messageOf } from '../diagnostics/problem';
import { linkTarget } from './write';

const PATIENCE_MS = 60_000;

/** Runs `action` while no other process does so for the same file. */
export function withLock<Result>(file: string, action: () => Result): Result {
  const lock = `${linkTarget(file)}.lock`;
  const deadline = Date.now() + PATIENCE_MS;
  while (!tryToCreate(lock)) {
    // Under a lock of its own, or two that wait could each remove the one that the other has just taken.
    if (isAbandoned(lock) && tryToCreate(`${lock}.takeover`)) {
      if (isAbandoned(lock)) rmSync(lock);
      rmSync(`${lock}.takeover`);
    }
    if (Date.now() > deadline) {
      fail(startOfFile(lock), 'Another process holds this lock. If none is running, delete it.');
    }
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  }
  try {
    return action();
  } finally {
    rmSync(lock, { force: true });
  }
}

function tryToCreate(lock: string): boolean {
  try {
    mkdirSync(dirname(lock), { recursive: true });
    writeFileSync(lock, `${process.pid} ${hostname()}`, { flag: 'wx' });
    return true;
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST' && syscall === 'open') return false;
    fail(startOfFile(lock), `The file cannot be written: ${messageOf(error)}`);
  }
}

function isAbandoned(lock: string): boolean {
  try {
    const [pid, host] = readFileSync(lock, 'utf8').split(' ');
    return host === hostname() && !process.kill(Number(pid), 0);
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === 'ESRCH';
  }
}
