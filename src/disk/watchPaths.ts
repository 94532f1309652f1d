import { Snapshot } from './Snapshot';

const POLL_MS = 250;

export type Watch = Snapshot['add'];

/**
 * Runs `task` soon, and again after each change of a path that it gave to `watch`. Returns the function that stops it.
 * It polls, since a recursive watcher would take in all of `node_modules`. It does not keep the process alive.
 */
export function watchPaths(task: (watch: Watch) => void, isDue = () => false): () => void {
  let snapshot: Snapshot | undefined;
  const timer = setInterval(() => {
    if (snapshot?.isCurrent() && !isDue()) return;
    const next = (snapshot = new Snapshot());
    task((path, fingerprint) => next.add(path, fingerprint));
  }, POLL_MS).unref();
  return () => clearInterval(timer);
}
