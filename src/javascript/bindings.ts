import type { types as t } from '@babel/core';
import type { Path } from './Path';

export type BindingKind = 'const' | 'let' | 'var' | 'param' | 'import' | 'function' | 'class' | 'enum' | 'other';

/** A variable. Uses in types do not count, since they are erased. */
export interface Binding {
  readonly name: string;
  readonly kind: BindingKind;
  /** Its declarator, import specifier, function, class, enum or enum member. */
  readonly path: Path;
  /** If a component's markup has the name, there is one with the key `markup`. */
  readonly references: Path[];
  /** Assignments and further declarations. */
  readonly writes: Path[];
  /** Whether its declaration has `export` before it. `export { name }` is a reference. */
  readonly isExported: boolean;
}

/** What one walk over a script finds. */
export interface ScriptIndex {
  /** By identifier. */
  readonly bindings: ReadonlyMap<t.Node, Binding>;
  readonly topLevel: ReadonlyMap<string, Binding>;
  /** Every name that is declared in any scope. */
  readonly declared: ReadonlySet<string>;
  /** The uses of names that are not declared, `import.meta` among them. */
  readonly globals: ReadonlyMap<string, readonly Path[]>;
  /** Calls, `import()` and tagged templates, inner ones first. */
  readonly calls: readonly Path[];
  /** The template literals that have no tag. */
  readonly templates: readonly Path[];
  /** The string literals that have a `{`, as any operation has. */
  readonly bracedStrings: readonly Path[];
  readonly thisExpressions: readonly Path[];
}

export class Scope {
  readonly bindings = new Map<string, Binding>();

  constructor(
    readonly parent: Scope | undefined,
    /** In a `with` block, any name may mean a property. */
    readonly kind: 'function' | 'block' | 'with',
  ) {}

  /** Where a `var` in this scope is declared. */
  get functionScope(): Scope {
    return this.kind === 'function' ? this : this.parent!.functionScope;
  }

  get isInWith(): boolean {
    return this.kind === 'with' || (this.parent?.isInWith ?? false);
  }

  find(name: string): Binding | undefined {
    return this.bindings.get(name) ?? this.parent?.find(name);
  }
}
