import type { DocumentSite } from '../find/sites';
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
  readonly site: DocumentSite;
  readonly run: () => Link;
}

/** Links tags that interpolate each other to any depth. All the linkers of one compilation share one. */
export class LinkSession {
  private readonly inProgress = new Set<object>();
  private depth = 0;

  /** Runs a task that may start others, to any depth. `run` has to remember its own result. */
  run(task: Task): Link {
    const { path } = task.site;
    if (this.inProgress.has(path.node)) {
      return { kept: { code: 'dynamic-value', place: path.place, message: 'This tag interpolates itself.' } };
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
