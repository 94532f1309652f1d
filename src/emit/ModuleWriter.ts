import type { types as t } from '@babel/core';
import type { ModuleFormat } from '../javascript/moduleFormat';
import type { Script } from '../javascript/Script';
import { installedName, PACKAGE_NAME } from '../resolve/ownPackage';
import { sha256 } from '../util/sha256';
import type { Literals } from './Editor';
import { inlineHelper, isHelperName, type HelperName } from './inlineHelpers';
import {
  assign,
  exportNames,
  functionDeclaration,
  identifier,
  importForEffect,
  member,
  onFirstUse,
  requireCall,
  statement,
  variable,
} from './nodes';

/** What a host needs of generated code. */
export interface CodeStyle {
  /** The specifier of `/runtime`, for a host that knows a surer one than the package's name. */
  readonly runtime?: string;
  /** Set if no two sites may share a name. Each then has its own imports, and takes our helpers from this specifier. */
  readonly noSharedTopLevelNames?: { readonly helpers: string };
  /** Set if a document may have no hidden property of its own. */
  readonly inheritsExports?: boolean;
}

export interface WriterInput extends CodeStyle {
  /** The file from which imports resolve, and its text. */
  readonly file: string;
  readonly code?: string;
  readonly format: ModuleFormat;
  /** The module's own code, unless all of it is generated. */
  readonly script?: Script;
  /** Whether generated names are used in a factory of `jest.mock`, which may name only what starts with `mock`. */
  readonly isUsedInMock?: boolean;
}

/** Adds to one module what generated expressions need: imports, helpers and variables. */
export class ModuleWriter {
  readonly format: ModuleFormat;
  /** What graphql-tag will have cached once this module has run: each document by its key there. */
  readonly graphqlTagCache = new Map<string, string>();
  /** By source, and then by local name. */
  private readonly imports = new Map<string, Map<string, string>>();
  private readonly helpers = new Map<string, string>();
  private readonly hoisted: t.Statement[] = [];
  private readonly constants: t.Statement[] = [];
  private readonly counts = new Map<string, number>();
  private salt?: string;
  private runtime?: string;

  constructor(
    private readonly input: WriterInput,
    private readonly literals: Literals,
  ) {
    this.format = input.format;
  }

  /** A name that nothing in the module has. */
  uniqueName(hint: string): string {
    const { script, isUsedInMock } = this.input;
    // The variables of classic scripts are global, and two scripts must not share one.
    const isGlobal = script?.program.node.sourceType === 'script';
    this.salt ??= isGlobal ? `_${sha256(script.code).slice(0, 6)}` : '';
    const count = (this.counts.get(hint) ?? 0) + 1;
    this.counts.set(hint, count);
    const name = `${isUsedInMock ? 'mock' : ''}_${hint}${count > 1 ? count : ''}${this.salt}`;
    return script?.index.declared.has(name) || script?.index.globals.has(name) ? this.uniqueName(hint) : name;
  }

  /** A `var` with no initializer, which a function can use even before the module's body has run. */
  variable(hint: string): string {
    const name = this.uniqueName(hint);
    this.hoisted.push(variable('var', name));
    return name;
  }

  declareFunction(hint: string, parameters: readonly string[], result: t.Expression): string {
    const name = this.uniqueName(hint);
    this.hoisted.push(functionDeclaration(name, parameters, result));
    return name;
  }

  /** A function that evaluates `value` once. React Compiler 1 would skip a component that did that assignment itself. */
  getter(value: t.Expression): string {
    return this.declareFunction('getDocument', [], onFirstUse(this.variable('document'), value));
  }

  /** At the top, because it stands for an import, and imports are hoisted. */
  declareConstant(name: string, value: t.Expression): void {
    this.constants.push(variable('const', name, value));
  }

  literal(build: (asText: boolean) => t.ObjectProperty[]): t.Expression {
    return this.literals.object(build);
  }

  import(source: string, name: string, hint = name): t.Identifier {
    const locals = this.imports.get(source) ?? new Map<string, string>();
    this.imports.set(source, locals);
    const known = this.input.noSharedTopLevelNames ? undefined : [...locals].find(([, each]) => each === name)?.[0];
    const local = known ?? this.uniqueName(hint);
    locals.set(local, name);
    return identifier(local);
  }

  /** A member of this may be missing with no build error, which a named import may not. */
  importNamespace(source: string, hint: string): t.Identifier {
    return this.import(source, '*', hint);
  }

  /** Declares a constant and makes it the default export. Returns its name. */
  exportDefault(hint: string, value: t.Expression): string {
    const name = this.uniqueName(hint);
    this.declareConstant(name, value);
    const assignment = statement(assign(member(identifier('exports'), 'default'), identifier(name)));
    this.constants.push(this.format === 'cjs' ? assignment : exportNames([['default', name]]));
    return name;
  }

  importForEffect(source: string): void {
    this.imports.set(source, new Map());
  }

  importRuntime(name: string): t.Identifier {
    const { file, code = '', runtime } = this.input;
    this.runtime ??= runtime ?? `${installedName({ file, code }) ?? PACKAGE_NAME}/runtime`;
    return this.import(this.runtime, name);
  }

  helper(name: HelperName): t.Identifier {
    const { noSharedTopLevelNames } = this.input;
    if (noSharedTopLevelNames && this.format === 'esm') return this.import(noSharedTopLevelNames.helpers, name);
    if (!this.helpers.has(name)) {
      const helper = inlineHelper(name);
      this.helpers.set(name, this.uniqueName(name));
      const spell = (each: string) =>
        isHelperName(each) ? this.helper(each).name : this.isHidden(each) ? `globalThis.${each}` : each;
      this.hoisted.push(this.literals.helper(helper, helper.names.map(spell)));
    }
    return identifier(this.helpers.get(name)!);
  }

  /** The helper that puts a file's exports on its default document. */
  exportsHelper(): t.Identifier {
    return this.helper(this.input.inheritsExports ? 'inheritExports' : 'attachExports');
  }

  /** A global that generated code reads, even if a variable of the user's hides it. */
  global(name: string): t.Expression {
    return this.isHidden(name) ? member(identifier('globalThis'), name) : identifier(name);
  }

  /** The statements that go at the top of the module. */
  header(): t.Statement[] {
    const imports = [...this.imports].flatMap(([source, locals]) => this.importStatements(source, locals));
    return [...imports, ...this.hoisted, ...this.constants];
  }

  private isHidden(global: string): boolean {
    return this.input.script?.index.declared.has(global) ?? false;
  }

  private importStatements(source: string, locals: ReadonlyMap<string, string>): t.Statement[] {
    if (locals.size === 0) return [this.format === 'cjs' ? statement(requireCall(source)) : importForEffect(source)];
    if (this.format === 'cjs') {
      const valueOf = (name: string) => (name === '*' ? requireCall(source) : member(requireCall(source), name));
      return [...locals].map(([local, name]) => variable('var', local, valueOf(name)));
    }
    const importOf = (specifiers: t.ImportDeclaration['specifiers']) => ({ ...importForEffect(source), specifiers });
    const namespaces = [...locals].filter(([, name]) => name === '*');
    const named = [...locals].filter(([, name]) => name !== '*');
    const specifiers = named.map(([local, name]): t.ImportSpecifier => ({
      type: 'ImportSpecifier',
      imported: identifier(name),
      local: identifier(local),
    }));
    return [
      ...namespaces.map(([local]) => importOf([{ type: 'ImportNamespaceSpecifier', local: identifier(local) }])),
      ...(named.length > 0 ? [importOf(specifiers)] : []),
    ];
  }
}
