import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { hostname } from 'node:os';
import { dirname } from 'node:path';
import { startOfFile } from '../diagnostics/place';
import { fail, messageOf } from '../diagnostics/problem';
import { retryWhileLocked, pause } from './retryWhileLocked';
import { linkTarget, removeFile } from './write';

const MAX_WAIT_MS = 60_000;

/** Runs `action` while no other process does so for the same file. */
export function withLock<Result>(file: string, action: () => Result): Result {
  const lock = `${linkTarget(file)}.lock`;
  const deadline = Date.now() + MAX_WAIT_MS;
  while (!tryToCreate(lock)) {
    // Under a lock of its own, or two that wait could each remove the one that the other has just taken.
    if (isAbandoned(lock) && tryToCreate(`${lock}.takeover`)) {
      if (isAbandoned(lock)) removeFile(lock);
      removeFile(`${lock}.takeover`);
    }
    if (Date.now() > deadline) {
      fail('file-access', startOfFile(lock), 'Another process holds this lock. If none is running, delete it.');
    }
    pause();
  }
  try {
    return action();
  } finally {
    removeFile(lock);
  }
}

function tryToCreate(lock: string): boolean {
  try {
    mkdirSync(dirname(lock), { recursive: true });
    retryWhileLocked(() => writeFileSync(lock, `${process.pid} ${hostname()}`, { flag: 'wx' }));
    return true;
  } catch (error) {
    const { code, syscall } = error as NodeJS.ErrnoException;
    if (code === 'EEXIST' && syscall === 'open') return false;
    fail('file-access', startOfFile(lock), `The file cannot be written: ${messageOf(error)}`);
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
