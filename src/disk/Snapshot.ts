import { stampOf } from './stat';

/** The state of some files and folders, to tell later whether any has changed. */
export class Snapshot {
  private readonly stamps = new Map<string, string>();

  /** Add a path before reading it, so that an edit in between counts as a change. */
  add(path: string): void {
    if (!this.stamps.has(path)) this.stamps.set(path, stampOf(path));
  }

  get size(): number {
    return this.stamps.size;
  }

  paths(): Iterable<string> {
    return this.stamps.keys();
  }

  isCurrent(paths = this.paths()): boolean {
    for (const path of paths) {
      if (stampOf(path) !== this.stamps.get(path)) return false;
    }
    return true;
  }
}
