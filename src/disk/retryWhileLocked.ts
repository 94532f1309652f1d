import { messageOf } from '../diagnostics/problem';

const MAX_WAIT_MS = 5000;
const HELD_OPEN = new Set(['EPERM', 'EBUSY', 'EACCES']);

/** Windows may refuse to read, replace or remove a file while an editor, a watcher or a virus scanner has it open. */
export function retryWhileLocked<Result>(action: () => Result): Result {
  const deadline = Date.now() + MAX_WAIT_MS;
  for (;;) {
    try {
      return action();
    } catch (error) {
      if (!mayBeHeldOpen(error) || Date.now() > deadline) throw error;
      pause();
    }
  }
}

/** The sentences that say why a file could not be used. */
export function reasonFor(error: unknown): string {
  return `${messageOf(error)}.${mayBeHeldOpen(error) ? ' It is as it was. Another program may have it open.' : ''}`;
}

function mayBeHeldOpen(error: unknown): boolean {
  return process.platform === 'win32' && HELD_OPEN.has((error as NodeJS.ErrnoException).code!);
}

export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
}
