import type { ASTNode, DefinitionNode, FragmentSpreadNode, Location, SelectionSetNode } from 'graphql';
import type { Place } from '../diagnostics/place';
import { canonicalTokens, minifyTokens } from './minify';
import { placeOfNode } from './sourceText';

/** Definitions that were written one after another, and their text with its comments and layout. */
export interface Passage {
  readonly text: string;
  readonly definitions: readonly Definition[];
}

/** One operation, fragment or type definition, with its text and its origin. Never modified. */
export class Definition {
  passage?: Passage;
  private minifiedText?: string;
  private canonicalText?: string;
  private spreadNodes?: readonly FragmentSpreadNode[];

  /** `tokens` spell `node`. After a visitor they are not the user's, while the node's own positions still are. */
  constructor(
    readonly node: DefinitionNode,
    private readonly tokens: Location,
  ) {}

  get name(): string | undefined {
    return 'name' in this.node ? this.node.name?.value : undefined;
  }

  get isFragment(): boolean {
    return this.node.kind === 'FragmentDefinition';
  }

  get isOperation(): boolean {
    return this.node.kind === 'OperationDefinition';
  }

  get isExecutable(): boolean {
    return this.isFragment || this.isOperation;
  }

  get text(): string {
    return this.tokens.source.body.slice(this.tokens.start, this.tokens.end);
  }

  get minified(): string {
    return (this.minifiedText ??= minifyTokens(this.tokens));
  }

  get canonical(): string {
    return (this.canonicalText ??= canonicalTokens(this.tokens));
  }

  get spreads(): readonly FragmentSpreadNode[] {
    return (this.spreadNodes ??= spreadsOf(this.node));
  }

  /** Where the user wrote a node of this definition. */
  place(node: ASTNode = this.node): Place {
    return placeOfNode(node) ?? placeOfNode(this.node) ?? placeOfNode({ ...this.node, loc: this.tokens })!;
  }

  equals(other: Definition): boolean {
    return this === other || this.text === other.text || this.canonical === other.canonical;
  }
}

export function markPassage(definitions: readonly Definition[], text: string): void {
  const passage = { text, definitions };
  if (definitions[0]) definitions[0].passage = passage;
}

export function spreadsOf(node: DefinitionNode): FragmentSpreadNode[] {
  const spreads: FragmentSpreadNode[] = [];
  const search = ({ selections }: SelectionSetNode): void => {
    for (const selection of selections) {
      if (selection.kind === 'FragmentSpread') spreads.push(selection);
      else if (selection.selectionSet) search(selection.selectionSet);
    }
  };
  if ('selectionSet' in node) search(node.selectionSet);
  return spreads;
}
