import type { GraphQLNamedType } from 'graphql';

/** A TypeScript type. Equal shapes are one object, so nested fragments cost their own size and no more. */
export type Shape = Text | Named | List | Union | Struct;

interface Identified {
  readonly id: number;
}

/** Written as it is, such as `string` or `null`. */
interface Text extends Identified {
  readonly kind: 'text';
  readonly text: string;
}

/** An enum, an input or a custom scalar, which each declaration file spells in its own way. */
interface Named extends Identified {
  readonly kind: 'named';
  readonly type: GraphQLNamedType;
  readonly use: 'input' | 'output';
}

interface List extends Identified {
  readonly kind: 'list';
  readonly item: Shape;
}

interface Union extends Identified {
  readonly kind: 'union';
  readonly members: readonly Shape[];
}

interface Struct extends Identified {
  readonly kind: 'struct';
  readonly properties: readonly Property[];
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

export class Shapes {
  private readonly known = new Map<string, Shape>();
  private readonly descriptions = new Map<string, number>();

  text(text: string): Shape {
    return this.intern(`text ${text}`, (id) => ({ id, kind: 'text', text }));
  }

  named(type: GraphQLNamedType, use: Named['use']): Shape {
    return this.intern(`${use} ${type.name}`, (id) => ({ id, kind: 'named', type, use }));
  }

  list(item: Shape): Shape {
    return this.intern(`list ${item.id}`, (id) => ({ id, kind: 'list', item }));
  }

  union(given: readonly Shape[]): Shape {
    const members = [...new Set(given)];
    if (members.length < 2) return members[0] ?? this.text('never');
    return this.intern(`union ${members.map(({ id }) => id).join()}`, (id) => ({ id, kind: 'union', members }));
  }

  struct(properties: readonly Property[]): Shape {
    const keys = properties.map(
      ({ key, shape, isOptional, about }) => `${key} ${isOptional} ${shape.id} ${this.idOf(about)}`,
    );
    return this.intern(`struct ${keys.join()}`, (id) => ({ id, kind: 'struct', properties }));
  }

  private idOf(about: Described | undefined): number {
    const text = `${about?.description ?? ''}\0${about?.deprecationReason ?? ''}`;
    return this.descriptions.get(text) ?? this.descriptions.set(text, this.descriptions.size).size - 1;
  }

  private intern(key: string, create: (id: number) => Shape): Shape {
    return this.known.get(key) ?? this.known.set(key, create(this.known.size)).get(key)!;
  }
}
