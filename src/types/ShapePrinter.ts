import type { GraphQLEnumType, GraphQLInputObjectType, GraphQLNamedType } from 'graphql';
import { isEnumType, isScalarType } from 'graphql/type';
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
  /** Of the type that is being spelled. Joining at each level would copy a deep one again and again. */
  private parts: string[] = [];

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
    return this.collect(() => this.write(shape, indent));
  }

  /** The declarations that printing has called for. Call it last. */
  supporting(): string[] {
    const declarations: string[] = [];
    for (const declaration of this.pending) declarations.push(declaration());
    return declarations;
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

  private collect(write: () => void): string {
    this.parts = [];
    write();
    return this.parts.join('');
  }

  private write(shape: Shape, indent: string): void {
    if (shape.isLeaf || (this.uses.get(shape) ?? 0) < 2 || isSmall(shape)) return this.spell(shape, indent);
    this.parts.push(
      this.declare(shape, `Shared${this.names.size + 1}`, (name) => `type ${name} = ${this.body(shape)};`),
    );
  }

  private body(shape: Shape): string {
    return this.collect(() => this.spell(shape, ''));
  }

  private spell(shape: Shape, indent: string): void {
    const { parts } = this;
    switch (shape.kind) {
      case 'text':
        return void parts.push(shape.text);
      case 'named':
        return void parts.push(this.nameOf(shape.type, shape.use));
      case 'list': {
        // A place for the parenthesis, if the item turns out to need one.
        const start = parts.push('');
        this.write(shape.item, indent);
        const isOneWord = parts.length === start + 1 && /^[\w']+$/.test(parts[start]!);
        if (isOneWord || shape.item.kind === 'struct' || shape.item.kind === 'list') return void parts.push('[]');
        parts[start - 1] = '(';
        return void parts.push(')[]');
      }
      case 'union':
        return shape.members.forEach((member, index) => {
          if (index > 0) parts.push(' | ');
          this.write(member, indent);
        });
      case 'struct': {
        if (shape.properties.length === 0) return void parts.push('{ [key: string | symbol]: never }');
        const inner = `${indent}  `;
        parts.push('{\n');
        shape.properties.forEach(({ key, isOptional, shape: value, about }) => {
          parts.push(docComment(about, inner), inner, key, isOptional ? '?: ' : ': ');
          this.write(value, inner);
          parts.push(';\n');
        });
        parts.push(indent, '}');
      }
    }
  }

  private nameOf(type: GraphQLNamedType, use: 'input' | 'output'): string {
    if (isScalarType(type)) return this.scalarOf(type.name, use);
    return this.declare(type, type.name, (name) => {
      const body = isEnumType(type)
        ? enumBody(type)
        : ` ${this.body(inputObjectShape(type as GraphQLInputObjectType, this.shapes))}`;
      return `${docComment(type, '')}export type ${name} =${body};`;
    });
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

function isSmall(shape: Shape): boolean {
  return (
    shape.kind === 'struct' && shape.properties.length < SMALL && shape.properties.every((each) => each.shape.isLeaf)
  );
}

function enumBody(type: GraphQLEnumType): string {
  return (
    type
      .getValues()
      .map((value) => `\n${docComment(value, '  ')}  | '${value.name}'`)
      .join('') || ' never'
  );
}
