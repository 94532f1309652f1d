import { stampOf } from '../disk/stat';
import type { TagSite } from '../find/sites';
import type { LinkedDocument } from './documents';
import type { Kept } from './interpolations';

export type Link = LinkedDocument | Kept;

/** Well within the stack, though each level takes a few dozen frames. */
const MAX_DEPTH = 40;

/** Unwinds the stack, so that a tag far down a chain can be linked first. */
class TooDeep {
  constructor(readonly task: Task) {}
}

interface Task {
  readonly site: TagSite;
  readonly run: () => Link;
}

/** What all the linkers of one compilation share. */
export class LinkSession {
  private readonly stamps = new Map<string, string>();
  private readonly inProgress = new Set<object>();
  private depth = 0;

  /** Each path is looked at once, so that all documents see the same state. */
  stampOf(path: string): string {
    return this.stamps.get(path) ?? this.stamps.set(path, stampOf(path)).get(path)!;
  }

  /** Runs a task that may start others, to any depth. `run` has to remember its own result. */
  run(task: Task): Link {
    const { path } = task.site;
    if (this.inProgress.has(path.node)) {
      return { kept: { place: path.place, message: 'This tag interpolates itself.' } };
    }
    if (this.depth >= MAX_DEPTH) throw new TooDeep(task);
    if (this.depth > 0) return this.enter(task);

    const waiting = [task];
    try {
      for (;;) {
        const next = waiting.at(-1)!;
        try {
          const link = this.enter(next);
          if (next === task) return link;
          waiting.pop();
        } catch (error) {
          if (!(error instanceof TooDeep)) throw error;
          this.inProgress.add(next.site.path.node);
          waiting.push(error.task);
        }
      }
    } finally {
      this.inProgress.clear();
    }
  }

  private enter({ site, run }: Task): Link {
    this.inProgress.add(site.path.node);
    this.depth++;
    try {
      return run();
    } finally {
      this.depth--;
      this.inProgress.delete(site.path.node);
    }
  }
}
