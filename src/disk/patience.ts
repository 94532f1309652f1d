const PATIENCE_MS = 5000;
const HELD_OPEN = new Set(['EPERM', 'EBUSY', 'EACCES']);

/** Windows will not replace or remove a file while an editor, a watcher or a virus scanner has it open. */
export function patiently<Result>(action: () => Result): Result {
  const deadline = Date.now() + PATIENCE_MS;
  for (;;) {
    try {
      return action();
    } catch (error) {
      if (!mayBeHeldOpen(error) || Date.now() > deadline) throw error;
      pause();
    }
  }
}

export function mayBeHeldOpen(error: unknown): boolean {
  return process.platform === 'win32' && HELD_OPEN.has((error as NodeJS.ErrnoException).code!);
}

export function pause(): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
}
