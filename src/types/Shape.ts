import type { GraphQLNamedType } from 'graphql';
import { memoize } from '../util/memoize';
import { docComment } from './docComment';

/** A TypeScript type. Equal shapes are one object, so nested fragments cost their own size and no more. */
export type Shape = Text | Named | Alias | List | Union | Struct;

interface Base {
  readonly id: number;
  /** Whether it is spelled with no object in it. */
  readonly isLeaf: boolean;
}

/** Written as it is, such as `string` or `null`. */
interface Text extends Base {
  readonly kind: 'text';
  readonly text: string;
}

/** A type of the schema, which each declaration file spells in its own way. */
interface Named extends Base {
  readonly kind: 'named';
  readonly type: GraphQLNamedType;
  readonly use: 'input' | 'output';
}

/** The type of a fragment where it is spread, so that errors and hovers have the user's name for it. */
export interface Alias extends Base {
  readonly kind: 'alias';
  readonly name: string;
  readonly target: Shape;
}

interface List extends Base {
  readonly kind: 'list';
  readonly item: Shape;
}

interface Union extends Base {
  readonly kind: 'union';
  readonly members: readonly Shape[];
}

interface Struct extends Base {
  readonly kind: 'struct';
  readonly properties: readonly Property[];
  /** Set for variables and arguments, which code builds key by key. So the option `readonly` spares their keys. */
  readonly isWritable: boolean;
}

export interface Property {
  readonly key: string;
  readonly shape: Shape;
  readonly isOptional: boolean;
  readonly about?: Described;
}

/** A field, an enum value or a type of the schema. */
export interface Described {
  readonly description?: string | null;
  readonly deprecationReason?: string | null;
}

export function withoutAlias(shape: Shape): Shape {
  return shape.kind === 'alias' ? withoutAlias(shape.target) : shape;
}

export class Shapes {
  /** A text is its own key. The others start with `#`, which no type does. */
  private readonly known = new Map<string, Shape>();
  /** By the id of the shape without `null`. */
  private readonly nullables: Shape[] = [];
  private readonly comments = new Map([['', 0]]);

  text(text: string): Shape {
    return this.known.get(text) ?? this.add(text, { id: this.known.size, isLeaf: true, kind: 'text', text });
  }

  private readonly nameOf = memoize((type: GraphQLNamedType) => this.text(`'${type.name}'`));

  typename(type: GraphQLNamedType, isOptional: boolean): Property {
    return { key: '__typename', isOptional, shape: this.nameOf(type), about: undefined };
  }

  named(type: GraphQLNamedType, use: Named['use']): Shape {
    const key = `#${use} ${type.name}`;
    return this.known.get(key) ?? this.add(key, { id: this.known.size, isLeaf: true, kind: 'named', type, use });
  }

  alias(name: string, target: Shape): Shape {
    const key = `#alias ${name} ${target.id}`;
    return this.known.get(key) ?? this.add(key, { id: this.known.size, isLeaf: true, kind: 'alias', name, target });
  }

  list(item: Shape): Shape {
    const key = `#list ${item.id}`;
    return this.known.get(key) ?? this.add(key, { id: this.known.size, isLeaf: item.isLeaf, kind: 'list', item });
  }

  union(given: readonly Shape[]): Shape {
    const members = given.length < 2 ? given : [...new Set(given)];
    if (members.length < 2) return members[0] ?? this.text('never');
    const key = `#union ${members.map(({ id }) => id).join()}`;
    const isLeaf = members.every((member) => member.isLeaf);
    return this.known.get(key) ?? this.add(key, { id: this.known.size, isLeaf, kind: 'union', members });
  }

  nullable(shape: Shape): Shape {
    return (this.nullables[shape.id] ??= this.union([shape, this.text('null')]));
  }

  struct(properties: readonly Property[], isWritable = false): Shape {
    let key = isWritable ? '#writable' : '#struct';
    for (const { key: name, shape, isOptional, about } of properties) {
      key += ` ${name}${isOptional ? '?' : ':'}${shape.id}/${about ? this.idOf(about) : 0}`;
    }
    return (
      this.known.get(key) ??
      this.add(key, { id: this.known.size, isLeaf: false, kind: 'struct', properties, isWritable })
    );
  }

  /** The same for all that have the same comment, and 0 for none. */
  private readonly idOf = memoize((about: Described): number => {
    const text = docComment(about, '');
    return this.comments.get(text) ?? this.comments.set(text, this.comments.size).size - 1;
  });

  private add(key: string, shape: Shape): Shape {
    this.known.set(key, shape);
    return shape;
  }
}
