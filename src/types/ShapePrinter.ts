import { docComment } from './docComment';
import type { Shape } from './Shape';

/** A shape that one type has twice gets a name of its own once it has this many keys, or any object inside. */
const SMALL = 3;

/** How a file spells what is declared apart from the type that is being printed. */
export interface Glossary {
  readonly isReadonly: boolean;
  nameOf(shape: Extract<Shape, { kind: 'named' | 'alias' }>): string;
  /** Declares a part that a type has twice, and gives its name. */
  share(wantedName: string, body: () => string): string;
}

/** Spells one type. It knows nothing of the file's other types, so that a change in one moves no line of another. */
export class ShapePrinter {
  private readonly uses = new Map<Shape, number>();
  private readonly shared = new Map<Shape, string>();
  /** Of the type that is being spelled. Joining at each level would copy a deep one again and again. */
  private parts: string[] = [];

  constructor(
    private readonly owner: string,
    private readonly glossary: Glossary,
  ) {}

  print(root: Shape, indent = ''): string {
    this.count(root);
    return this.body(root, indent, '');
  }

  private count(shape: Shape): void {
    if (shape.isLeaf) return;
    const uses = (this.uses.get(shape) ?? 0) + 1;
    this.uses.set(shape, uses);
    if (uses > 1) return;
    if (shape.kind === 'struct') shape.properties.forEach((property) => this.count(property.shape));
    if (shape.kind === 'union') shape.members.forEach((member) => this.count(member));
    if (shape.kind === 'list') this.count(shape.item);
  }

  private body(shape: Shape, indent: string, key: string): string {
    this.parts = [];
    this.spell(shape, indent, key);
    return this.parts.join('');
  }

  /** `key` is that of the field which has this shape. */
  private write(shape: Shape, indent: string, key: string): void {
    if (shape.isLeaf || this.uses.get(shape)! < 2 || isSmall(shape)) return this.spell(shape, indent, key);
    if (!this.shared.has(shape)) {
      const name = `${this.owner}_${key.replace(/\W/g, '')}`;
      this.shared.set(
        shape,
        this.glossary.share(name, () => this.body(shape, '', key)),
      );
    }
    this.parts.push(this.shared.get(shape)!);
  }

  private spell(shape: Shape, indent: string, field: string): void {
    const { parts } = this;
    switch (shape.kind) {
      case 'text':
        return void parts.push(shape.text);
      case 'named':
      case 'alias':
        return void parts.push(this.glossary.nameOf(shape));
      case 'list': {
        const { isReadonly } = this.glossary;
        if (isReadonly) parts.push('readonly ');
        // A place for the parenthesis, if the item turns out to need one.
        const start = parts.push('');
        this.write(shape.item, indent, field);
        const isOneWord = parts.length === start + 1 && /^[\w']+$/.test(parts[start]!);
        const isBare = isOneWord || shape.item.kind === 'struct' || (shape.item.kind === 'list' && !isReadonly);
        if (isBare) return void parts.push('[]');
        parts[start - 1] = '(';
        return void parts.push(')[]');
      }
      case 'union':
        return shape.members.forEach((member, index) => {
          if (index > 0) parts.push(' | ');
          this.write(member, indent, field);
        });
      case 'struct': {
        if (shape.properties.length === 0) return void parts.push('{ [key: string | symbol]: never }');
        const inner = `${indent}  `;
        const head = this.glossary.isReadonly && !shape.isWritable ? `${inner}readonly ` : inner;
        parts.push('{\n');
        shape.properties.forEach(({ key, isOptional, shape: value, about }) => {
          parts.push(docComment(about, inner), head, key, isOptional ? '?: ' : ': ');
          this.write(value, inner, key);
          parts.push(';\n');
        });
        parts.push(indent, '}');
      }
    }
  }
}

function isSmall(shape: Shape): boolean {
  return (
    shape.kind === 'struct' && shape.properties.length < SMALL && shape.properties.every((each) => each.shape.isLeaf)
  );
}
