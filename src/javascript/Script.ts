import type { types as t } from '@babel/core';
import { locatorFor, type Place } from '../diagnostics/place';
import type { Binding, ScriptIndex } from './bindings';
import type { ScriptBlock } from './components';
import { indexScript } from './indexScript';
import { Path } from './Path';

export interface Component {
  readonly blocks: readonly ScriptBlock[];
  /** The text with its scripts blanked. */
  readonly markup: string;
}

interface ScriptInput {
  readonly file: string;
  readonly code: string;
  readonly program: t.Program;
  readonly component?: Component;
  /** Babel's `VISITOR_KEYS`, for a tree on which other plugins may have hung anything. */
  readonly childKeys?: Readonly<Record<string, readonly string[] | undefined>>;
}

/** A parsed JavaScript or TypeScript module, or the scripts of a component. */
export class Script {
  readonly file: string;
  readonly code: string;
  readonly program: Path<t.Program>;
  readonly component?: Component;
  private topLevel?: Path[];
  private builtIndex?: ScriptIndex;
  private locate?: (offset: number) => Place;

  constructor(private readonly input: ScriptInput) {
    this.file = input.file;
    this.code = input.code;
    this.component = input.component;
    this.program = new Path(this, input.program);
  }

  /** Built on first use, from the tree as it is then. */
  get index(): ScriptIndex {
    return (this.builtIndex ??= indexScript(this.program, this.input.childKeys));
  }

  get statements(): Path[] {
    return (this.topLevel ??= this.program.children('body'));
  }

  /** The variable that an identifier reads, writes or declares. Undefined for a global. */
  bindingOf(identifier: t.Node): Binding | undefined {
    return this.index.bindings.get(identifier);
  }

  /** In a component, the block that holds a node. */
  blockOf({ start }: t.Node): ScriptBlock | undefined {
    return this.component?.blocks.find((block) => block.start <= start! && start! < block.end);
  }

  placeOf(node: t.Node): Place {
    // Only Babel's nodes have lines and columns.
    if (!node.loc) return (this.locate ??= locatorFor(this.file, this.code))(node.start ?? 0);
    const { line, column } = node.loc.start;
    return { file: this.file, fileText: this.code, line, column: column + 1 };
  }
}
