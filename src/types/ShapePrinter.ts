import type { GraphQLEnumType, GraphQLInputObjectType } from 'graphql';
import { isEnumType, isScalarType } from 'graphql';
import { docComment } from './docComment';
import { inputObjectShape } from './inputShapes';
import type { Shape, Shapes } from './Shape';

/** Names that a type cannot have. */
const RESERVED =
  /^(?:any|bigint|boolean|never|null|number|object|string|symbol|undefined|unknown|void|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|export|extends|false|finally|for|function|if|import|in|instanceof|new|return|super|switch|this|throw|true|try|typeof|var|while|with|as|keyof|infer|readonly|unique|GraphqlPrecompile)$/;

/** A shape that is used twice gets a name of its own once it has this many keys, or any object inside. */
const SMALL = 3;

/** Spells the shapes of one declaration file, and collects the enums, inputs and shared shapes that they need. */
export class ShapePrinter {
  private readonly uses = new Map<Shape, number>();
  private readonly names = new Map<object, string>();
  private readonly pending: (() => string)[] = [];

  /** `roots` are all that will be printed, and `taken` the names that the file gives them. */
  constructor(
    private readonly shapes: Shapes,
    roots: readonly Shape[],
    private readonly taken: Set<string>,
    private readonly scalarOf: (name: string, use: 'input' | 'output') => string,
  ) {
    roots.forEach((root) => this.count(root));
  }

  print(shape: Shape, indent = ''): string {
    if (shape.kind === 'text' || (this.uses.get(shape) ?? 0) < 2 || isSmall(shape)) return this.spell(shape, indent);
    return this.declare(shape, `Shared${this.names.size + 1}`, (name) => `type ${name} = ${this.spell(shape, '')};`);
  }

  /** The declarations that printing has called for. Call it last. */
  supporting(): string[] {
    const declarations: string[] = [];
    for (const declaration of this.pending) declarations.push(declaration());
    return declarations;
  }

  private count(shape: Shape): void {
    if (shape.kind === 'text') return;
    const uses = (this.uses.get(shape) ?? 0) + 1;
    this.uses.set(shape, uses);
    if (uses === 1) childrenOf(shape).forEach((child) => this.count(child));
  }

  private spell(shape: Shape, indent: string): string {
    switch (shape.kind) {
      case 'text':
        return shape.text;
      case 'named': {
        const { type, use } = shape;
        if (isScalarType(type)) return this.scalarOf(type.name, use);
        const body = () =>
          isEnumType(type)
            ? enumBody(type)
            : ` ${this.spell(inputObjectShape(type as GraphQLInputObjectType, this.shapes), '')}`;
        return this.declare(type, type.name, (name) => `${docComment(type, '')}export type ${name} =${body()};`);
      }
      case 'list': {
        const item = this.print(shape.item, indent);
        const isOneWord = shape.item.kind === 'struct' || shape.item.kind === 'list' || /^[\w']+$/.test(item);
        return isOneWord ? `${item}[]` : `(${item})[]`;
      }
      case 'union':
        return shape.members.map((member) => this.print(member, indent)).join(' | ');
      case 'struct': {
        if (shape.properties.length === 0) return '{ [key: string | symbol]: never }';
        const inner = `${indent}  `;
        const parts = ['{\n'];
        for (const { key, isOptional, shape: value, about } of shape.properties) {
          parts.push(docComment(about, inner), inner, key, isOptional ? '?: ' : ': ', this.print(value, inner), ';\n');
        }
        return `${parts.join('')}${indent}}`;
      }
    }
  }

  private declare(subject: object, wanted: string, declaration: (name: string) => string): string {
    if (!this.names.has(subject)) {
      let name = wanted;
      while (this.taken.has(name) || RESERVED.test(name)) name += '_';
      this.taken.add(name);
      this.names.set(subject, name);
      this.pending.push(() => declaration(name));
    }
    return this.names.get(subject)!;
  }
}

function childrenOf(shape: Shape): readonly Shape[] {
  if (shape.kind === 'struct') return shape.properties.map((property) => property.shape);
  return shape.kind === 'union' ? shape.members : shape.kind === 'list' ? [shape.item] : [];
}

function isSmall(shape: Shape): boolean {
  return (
    isLeaf(shape) || (shape.kind === 'struct' && shape.properties.length < SMALL && childrenOf(shape).every(isLeaf))
  );
}

function isLeaf(shape: Shape): boolean {
  return shape.kind !== 'struct' && childrenOf(shape).every(isLeaf);
}

function enumBody(type: GraphQLEnumType): string {
  return (
    type
      .getValues()
      .map((value) => `\n${docComment(value, '  ')}  | '${value.name}'`)
      .join('') || ' never'
  );
}
