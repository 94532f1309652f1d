import { stampOf } from './stat';

/** What matters of a file or a folder. A change that leaves this as it is does not count. */
export type Fingerprint = () => string;

/** The state of some files and folders, to tell later whether any has changed. */
export class Snapshot {
  private readonly stamps = new Map<string, string>();
  private readonly fingerprints = new Map<string, { fingerprint: Fingerprint; value: string }>();

  /** Add a path before reading it, so that an edit in between counts as a change. */
  add(path: string, fingerprint?: Fingerprint): void {
    if (!fingerprint) this.fingerprints.delete(path);
    if (this.stamps.has(path)) return;
    this.stamps.set(path, stampOf(path));
    if (fingerprint) this.fingerprints.set(path, { fingerprint, value: fingerprint() });
  }

  get size(): number {
    return this.stamps.size;
  }

  paths(): Iterable<string> {
    return this.stamps.keys();
  }

  isCurrent(paths = this.paths()): boolean {
    for (const path of paths) {
      const stamp = stampOf(path);
      if (stamp === this.stamps.get(path)) continue;
      if (!this.hasSameFingerprint(path)) return false;
      this.stamps.set(path, stamp);
    }
    return true;
  }

  private hasSameFingerprint(path: string): boolean {
    const known = this.fingerprints.get(path);
    try {
      return known !== undefined && known.fingerprint() === known.value;
    } catch {
      // Whoever reads the path next reports why it cannot be read.
      return false;
    }
  }
}
