import type { types as t } from '@babel/core';
import type { Place } from '../diagnostics/place';
import type { Script } from './Script';

/** A syntax node, and the way to it from the top of its script. Compare paths by their nodes. */
export class Path<Node extends t.Node = t.Node> {
  constructor(
    readonly script: Script,
    readonly node: Node,
    readonly parent?: Path,
    /** The parent's property that holds the node. */
    readonly key = '',
    /** Its position, if that property is a list. */
    readonly index?: number,
  ) {}

  get place(): Place {
    return this.script.placeOf(this.node);
  }

  child(key: string): Path {
    return new Path(this.script, this.node[key as keyof Node] as t.Node, this, key);
  }

  /** Holes, as in `[a, , b]`, are left out. */
  children(key: string): Path[] {
    const nodes = this.node[key as keyof Node] as (t.Node | null)[];
    const paths: Path[] = [];
    for (let index = 0; index < nodes.length; index++) {
      if (nodes[index]) paths.push(new Path(this.script, nodes[index]!, this, key, index));
    }
    return paths;
  }

  is<Type extends t.Node['type']>(type: Type): this is Path<Extract<t.Node, { type: Type }>> {
    return this.node.type === type;
  }

  /** The nearest path, this one or one above it, that passes the test. */
  closest(test: (path: Path) => boolean): Path | undefined {
    return test(this) ? this : this.parent?.closest(test);
  }
}
