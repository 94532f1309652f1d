import type { types as t } from '@babel/core';
import type { Script } from '../javascript/Script';
import { sha256 } from '../persist/sha256';
import { installedName, PACKAGE_NAME } from '../resolve/ownPackage';
import { copyHelper, inlineHelper, type HelperName } from './inlineHelpers';
import { identifier, member, requireCall, statement, string, variable } from './nodes';
import { Placeholders } from './Placeholders';

export type ModuleFormat = 'esm' | 'cjs';

/** Adds to one module what generated expressions need: imports, helpers and variables. */
export class ModuleWriter {
  readonly placeholders: Placeholders;
  private readonly imports = new Map<string, Map<string, string>>();
  private readonly helpers = new Map<string, string>();
  private readonly hoisted: t.Statement[] = [];
  private readonly constants: t.Statement[] = [];
  private nameCount = 0;
  private salt?: string;
  private packageName?: string;

  constructor(
    readonly script: Script,
    readonly format: ModuleFormat = formatOf(script),
  ) {
    this.placeholders = new Placeholders(script.babel.types);
  }

  /** A name that nothing in the module has. */
  uniqueName(hint: string): string {
    // The count goes inside the name: Babel strips trailing digits and then tries each number in turn.
    return this.script.program.scope.generateUid(`gql${this.nameCount++}${hint}`);
  }

  /** A `var` with no initializer, which a function can use even before the module's body has run. */
  variable(hint: string): string {
    // The variables of classic scripts are global, and two scripts must not share one.
    const isGlobal = this.script.program.node.sourceType === 'script';
    this.salt ??= isGlobal ? `_${sha256(this.script.code).slice(0, 6)}_` : '';
    const name = this.uniqueName(this.salt + hint);
    this.hoisted.push(variable('var', name));
    return name;
  }

  declareFunction(declaration: t.FunctionDeclaration): void {
    this.hoisted.push(declaration);
  }

  /** At the top, because it stands for an import, and imports are hoisted. */
  declareConstant(name: string, value: t.Expression): void {
    this.constants.push(variable('const', name, value));
  }

  import(source: string, name: string, hint = name): t.Identifier {
    const locals = this.imports.get(source) ?? new Map<string, string>();
    this.imports.set(source, locals);
    if (!locals.has(name)) locals.set(name, this.script.program.scope.generateUid(hint));
    return identifier(locals.get(name)!);
  }

  importForEffect(source: string): void {
    this.imports.set(source, new Map());
  }

  importRuntime(name: string): t.Identifier {
    this.packageName ??= installedName(this.script) ?? PACKAGE_NAME;
    return this.import(`${this.packageName}/runtime`, name);
  }

  helper(name: HelperName): t.Identifier {
    if (!this.helpers.has(name)) {
      const helper = inlineHelper(this.script.babel, name);
      const local = this.script.program.scope.generateUid(name);
      this.helpers.set(name, local);
      helper.needs.forEach((other) => this.helper(other));
      helper.globals.forEach((global) => this.global(global));
      this.placeholders.function(() => copyHelper(helper, this.helpers));
    }
    return identifier(this.helpers.get(name)!);
  }

  /** A global that generated code reads. A variable of the user's that hides it is renamed, as for Babel's own helpers. */
  global(name: string, scope = this.script.program.scope): t.Identifier {
    while (scope.getBinding(name)) scope.getBinding(name)!.scope.rename(name);
    return identifier(name);
  }

  finish(): void {
    const { program } = this.script;
    const imports = [...this.imports].flatMap(([source, locals]) => this.importStatements(source, locals));
    const header = [...imports, ...this.hoisted, ...this.constants];
    if (header.length === 0) return;
    movePragmas(program.node.body[0], header[0]!);
    // The body has not been traversed yet, so it can be edited without the cost of Babel's insertion methods.
    for (const node of [...header, ...program.node.body.splice(0)]) program.node.body.push(node);
    if (imports.length + this.constants.length === 0) return;
    const paths = program.get('body');
    for (const path of [
      ...paths.slice(0, imports.length),
      ...paths.slice(header.length - this.constants.length, header.length),
    ]) {
      program.scope.registerDeclaration(path);
      // TypeScript's plugin drops an import that has no references, and minifiers a variable.
      for (const name of Object.keys(path.getBindingIdentifiers())) program.scope.getBinding(name)?.reference(path);
    }
  }

  private importStatements(source: string, locals: ReadonlyMap<string, string>): t.Statement[] {
    if (this.format === 'cjs' && locals.size === 0) return [statement(requireCall(source))];
    if (this.format === 'cjs') {
      return [...locals].map(([name, local]) => variable('var', local, member(requireCall(source), name)));
    }
    const specifiers = [...locals].map(([name, local]): t.ImportSpecifier | t.ImportDefaultSpecifier =>
      name === 'default'
        ? { type: 'ImportDefaultSpecifier', local: identifier(local) }
        : { type: 'ImportSpecifier', imported: identifier(name), local: identifier(local) },
    );
    return [{ type: 'ImportDeclaration', source: string(source), specifiers }];
  }
}

/** Tools that run after us look for these comments only above the first statement. */
function movePragmas(from: t.Statement | undefined, to: t.Statement): void {
  const pragmas = from?.leadingComments?.filter(({ value }) => /@(?:jsx|flow|refresh)/.test(value));
  if (!from || !pragmas?.length) return;
  from.leadingComments = from.leadingComments!.filter((comment) => !pragmas.includes(comment));
  to.leadingComments = pragmas;
}

/** Babel calls every file a module by default, so the code itself decides. An `import` would break a CommonJS file. */
export function formatOf({ program }: Script): ModuleFormat {
  if (program.node.sourceType === 'script') return 'cjs';
  const hasModuleSyntax = program.node.body.some(({ type }) => type.startsWith('Import') || type.startsWith('Export'));
  return !hasModuleSyntax && ['require', 'module', 'exports'].some((name) => program.scope.hasGlobal(name))
    ? 'cjs'
    : 'esm';
}
