import type { GraphQLCompositeType, GraphQLNamedType, GraphQLSchema } from 'graphql';
import {
  isEnumType,
  isInputObjectType,
  isInterfaceType,
  isIntrospectionType,
  isObjectType,
  isScalarType,
} from 'graphql/type';
import { hasEnumValues } from '../options/Options';
import type { Settings } from '../options/settings';
import { withCompiledEnding } from '../resolve/resolveFile';
import { relativeSpecifier } from '../resolve/Resolver';
import { compareCodeUnits } from '../util/compareCodeUnits';
import { memoize } from '../util/memoize';
import { docComment } from './docComment';
import { enumAsUnion, enumAsValue } from './enums';
import { InputShapes } from './InputShapes';
import { argumentsTypeName, typeName } from './names';
import { scalarsIn, type ScalarSpeller } from './scalars';
import { compositeShape, declaredTypes, helperTypes } from './schemaTypes';
import type { Shape } from './Shape';
import { ShapePrinter, type Glossary } from './ShapePrinter';
import { shapesFor } from './TypedDefinition';

/** Names that a type or a constant cannot have. */
const RESERVED =
  /^(?:any|bigint|boolean|never|null|number|object|string|symbol|undefined|unknown|void|break|case|catch|class|const|continue|debugger|default|delete|do|else|enum|export|extends|false|finally|for|function|if|import|in|instanceof|new|return|super|switch|this|throw|true|try|typeof|var|while|with|as|keyof|infer|readonly|unique|await|implements|interface|let|package|private|protected|public|static|yield|DocumentNode|GraphqlPrecompile)$/;

/** A type can have these names, but in a module no value can. */
const RESERVED_FOR_VALUES = ['eval', 'arguments'];

const enumsOf = memoize((schema: GraphQLSchema) =>
  Object.values(schema.getTypeMap())
    .filter(isEnumType)
    .sort((a, b) => compareCodeUnits(a.name, b.name)),
);

/** The names in one file, and the schema's types, fragments and shared parts that its types call for. */
export class Declarations implements Glossary {
  readonly isReadonly: boolean;
  private readonly taken: Set<string>;
  private readonly names = new Map<object, string>();
  private readonly pending = new Map<string, () => string>();
  private readonly scalarOf: ScalarSpeller;
  private readonly inputs: InputShapes;
  private readonly options: NonNullable<Settings['types']>;

  constructor(
    private readonly path: string,
    private readonly schema: GraphQLSchema,
    settings: Settings,
  ) {
    const options = (this.options = settings.types!);
    this.scalarOf = scalarsIn(path, settings);
    this.inputs = new InputShapes(shapesFor(schema), options);
    this.isReadonly = options.readonly ?? false;
    // An input named `Date` must not hide the `Date` that a scalar is mapped to.
    this.taken = new Set(JSON.stringify(Object.values(options.scalars ?? {})).match(/(?<![\w./'])[A-Z]\w*/g));
    // Enums that are values get their names first, so that all files agree on those.
    for (const type of hasEnumValues(options) ? enumsOf(schema) : []) {
      const name = typeName(type.name, options);
      this.names.set(type, this.claim(RESERVED_FOR_VALUES.includes(name) ? `${name}_` : name));
    }
  }

  /** For the types file, before any document: what code may want although no document uses it. */
  declareUnasked({ withIntrospection }: { withIntrospection: boolean }): void {
    const { options, schema } = this;
    const isWanted = (type: GraphQLNamedType) => withIntrospection || !isIntrospectionType(type);
    if (options.schemaTypes) this.declareSchemaTypes(declaredTypes(schema, options).filter(isWanted));
    else if (hasEnumValues(options)) for (const type of enumsOf(schema).filter(isWanted)) this.nameOfType(type);
  }

  has(name: string): boolean {
    return this.pending.has(name);
  }

  claim(wanted: string): string {
    let name = wanted;
    while (this.taken.has(name) || RESERVED.test(name)) name += '_';
    this.taken.add(name);
    return name;
  }

  /** Says that the file declares a fragment's type itself. */
  adopt(alias: Shape, name: string): void {
    this.names.set(alias, name);
  }

  print(owner: string, shape: Shape, indent?: string): string {
    return new ShapePrinter(owner, this).print(shape, indent);
  }

  exportOf(name: string, shape: Shape): string {
    return `export type ${name} = ${this.print(name, shape)};`;
  }

  nameOf(shape: Parameters<Glossary['nameOf']>[0]): string {
    if (shape.kind === 'named') {
      return isScalarType(shape.type) ? this.scalarOf(shape.type.name, shape.use) : this.nameOfType(shape.type);
    }
    if (!this.names.has(shape)) {
      const name: string = this.share(shape.name, () => this.print(name, shape.target));
      this.names.set(shape, name);
    }
    return this.names.get(shape)!;
  }

  share(wanted: string, body: () => string): string {
    let name = wanted;
    for (let number = 2; this.taken.has(name); number++) name = wanted + number;
    this.taken.add(name);
    this.pending.set(name, () => `type ${name} = ${body()};`);
    return name;
  }

  /** All that printing has called for, by name. Call it last. */
  blocks(): string[] {
    // Printing one may add another.
    const printed = Array.from(this.pending, ([name, print]) => [name, print()] as const);
    return printed.sort(([a], [b]) => compareCodeUnits(a, b)).map(([, text]) => text);
  }

  /** The helpers get their names first, then the types, then their fields' arguments. */
  private declareSchemaTypes(types: readonly GraphQLNamedType[]): void {
    const { options, schema } = this;
    for (const [wanted, rest] of Object.entries(helperTypes(schema, options, this.scalarOf))) {
      this.addExport(wanted, (name) => `export type ${name}${rest};`);
    }
    for (const type of types) this.nameOfType(type);
    for (const type of types.filter((each) => isObjectType(each) || isInterfaceType(each))) {
      for (const { name: field, args } of Object.values(type.getFields())) {
        if (args.length === 0) continue;
        const wanted = argumentsTypeName(type.name, field, options);
        this.addExport(wanted, (name) => this.exportOf(name, this.inputs.arguments(args)));
      }
    }
  }

  private addExport(wanted: string, declare: (name: string) => string): void {
    const name = this.claim(wanted);
    this.pending.set(name, () => declare(name));
  }

  private nameOfType(type: GraphQLNamedType): string {
    const name = this.names.get(type) ?? this.claim(typeName(type.name, this.options));
    this.names.set(type, name);
    if (!this.pending.has(name)) this.pending.set(name, () => docComment(type, '') + this.declare(type, name));
    return name;
  }

  private declare(type: GraphQLNamedType, name: string): string {
    const { options, path } = this;
    if (isInputObjectType(type)) return this.exportOf(name, this.inputs.inputObject(type));
    if (!isEnumType(type)) {
      return this.exportOf(name, compositeShape(type as GraphQLCompositeType, shapesFor(this.schema), options));
    }
    if (!hasEnumValues(options)) return enumAsUnion(type, name);
    if (path === options.out) return enumAsValue(type, name, options);
    if (options.enums === 'const') return enumAsUnion(type, name);
    // Two enums are two types even if they look alike, so only the project's will do.
    const source = withCompiledEnding(relativeSpecifier(path, options.out));
    return `export type ${name} = import(${JSON.stringify(source)}).${name};`;
  }
}
