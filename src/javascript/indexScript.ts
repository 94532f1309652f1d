// Babel has its own scopes, but they go stale when a plugin before us rebuilds a function, and they lack enums.
// Loading them would also take an adapter longer than compiling a hundred modules.
import type { types as t } from '@babel/core';
import { Scope, type Binding, type BindingKind, type ScriptIndex } from './bindings';
import { importOf } from './origin';
import { Path } from './Path';
import { isErased, isFunction, nameOf } from './syntax';

type ChildKeys = Readonly<Record<string, readonly string[] | undefined>>;

/** Properties of nodes that hold no code: positions, comments and types. */
const NOT_CODE = new Set(
  `loc extra leadingComments trailingComments innerComments typeAnnotation returnType typeParameters typeArguments
  superTypeParameters superTypeArguments implements predicate label closingElement`.split(/\s+/),
);

export function indexScript(program: Path<t.Program>, childKeys?: ChildKeys): ScriptIndex {
  return new Indexer(childKeys).index(program);
}

class Indexer {
  private readonly bindings = new Map<t.Node, Binding>();
  private readonly declared = new Set<string>();
  private readonly namespaceExports = new Map<string, Set<Binding>>();
  private readonly calls: Path[] = [];
  private readonly templates: Path[] = [];
  private readonly bracedStrings: Path[] = [];
  private readonly thisExpressions: Path[] = [];
  /** Looked up at the end, since a name can be used above its declaration. */
  private readonly uses: { path: Path; name: string; scope: Scope; isWrite: boolean }[] = [];

  constructor(private readonly childKeys?: ChildKeys) {}

  index(program: Path): ScriptIndex {
    const top = new Scope(undefined, 'function');
    this.visitKey(program, 'body', top);
    const { bindings, declared, calls, templates, bracedStrings, thisExpressions } = this;
    const globals = new Map<string, Path[]>();
    for (const { path, name, scope, isWrite } of this.uses) {
      const binding = scope.find(name);
      if (binding) {
        bindings.set(path.node, binding);
        (isWrite || scope.isInWith || this.mayMeanNamespaceExport(path, binding)
          ? binding.writes
          : binding.references
        ).push(path);
      } else if (!globals.get(name)?.push(path)) {
        globals.set(name, [path]);
      }
    }
    if (program.script.component) addUsesInMarkup(program, top);
    return { bindings, topLevel: top.bindings, declared, globals, calls, templates, bracedStrings, thisExpressions };
  }

  /** Blocks of one namespace see each other's exports, for TypeScript though not for Babel. */
  private mayMeanNamespaceExport(use: Path, binding: Binding): boolean {
    const others = this.namespaceExports.get(binding.name);
    return (
      others !== undefined && !others.has(binding) && use.closest((each) => each.is('TSModuleBlock')) !== undefined
    );
  }

  private visit(path: Path, scope: Scope): void {
    const { node } = path;
    switch (node.type) {
      case 'Identifier':
        return void this.uses.push({ path, name: node.name, scope, isWrite: false });
      case 'StringLiteral':
        return void (node.value.includes('{') && this.bracedStrings.push(path));
      case 'TemplateElement':
      case 'PrivateName':
      case 'ExportAllDeclaration':
        return;
      case 'MetaProperty':
        return void this.uses.push({ path, name: `${node.meta.name}.${node.property.name}`, scope, isWrite: false });
      case 'ThisExpression':
        return void this.thisExpressions.push(path);
      case 'CallExpression':
      case 'ImportExpression':
      case 'TaggedTemplateExpression':
        this.visitChildren(path, scope);
        return void this.calls.push(path);
      case 'TemplateLiteral':
        if (path.key !== 'quasi') this.templates.push(path);
        return this.visitKey(path, 'expressions', scope);
      case 'MemberExpression':
      case 'OptionalMemberExpression':
      case 'JSXMemberExpression':
        this.visitKey(path, 'object', scope);
        return 'computed' in node && node.computed ? this.visitKey(path, 'property', scope) : undefined;
      case 'TSQualifiedName':
        return this.visitKey(path, 'left', scope);
      case 'JSXIdentifier':
        if (path.key === 'object' || (path.parent!.is('JSXOpeningElement') && !/^[a-z]/.test(node.name))) {
          this.uses.push({ path, name: node.name, scope, isWrite: false });
        }
        return;
      case 'ObjectProperty':
      case 'ClassProperty':
      case 'ClassAccessorProperty':
        this.visitMemberHead(path, scope);
        return this.visitKey(path, 'value', scope);
      case 'AssignmentExpression':
        this.visitTarget(path.child('left'), scope);
        return this.visitKey(path, 'right', scope);
      case 'UpdateExpression':
        return this.visitTarget(path.child('argument'), scope);
      case 'ForInStatement':
      case 'ForOfStatement':
        scope = new Scope(scope, 'block');
        this.visitTarget(path.child('left'), scope);
        this.visitKey(path, 'right', scope);
        return this.visitKey(path, 'body', scope);
      case 'BlockStatement':
      case 'ForStatement':
        return this.visitChildren(path, new Scope(scope, 'block'));
      case 'StaticBlock':
      case 'TSModuleBlock':
        return this.visitChildren(path, new Scope(scope, 'function'));
      case 'SwitchStatement':
        this.visitKey(path, 'discriminant', scope);
        return this.visitKey(path, 'cases', new Scope(scope, 'block'));
      case 'WithStatement':
        this.visitKey(path, 'object', scope);
        return this.visitKey(path, 'body', new Scope(scope, 'with'));
      case 'CatchClause':
        scope = new Scope(scope, 'block');
        if (node.param) this.declarePattern(path.child('param'), 'param', path, scope);
        return this.visitKey(path, 'body', scope);
      default:
        if (isErased(node)) return;
        return isFunction(node) ? this.visitFunction(path, scope) : this.visitDeclaration(path, scope);
    }
  }

  private visitDeclaration(path: Path, scope: Scope): void {
    const { node } = path;
    switch (node.type) {
      case 'VariableDeclaration':
        for (const declarator of path.children('declarations')) {
          const kind = node.kind === 'var' || node.kind === 'let' ? node.kind : 'const';
          this.declarePattern(declarator.child('id'), kind, declarator, scope);
          this.visitKey(declarator, 'init', scope);
        }
        return;
      case 'ClassDeclaration':
      case 'ClassExpression':
        if (node.type === 'ClassExpression') scope = new Scope(scope, 'block');
        if (node.id) this.declare(path.child('id'), 'class', path, scope);
        return ['decorators', 'superClass', 'body'].forEach((key) => this.visitKey(path, key, scope));
      case 'ImportDeclaration':
        for (const specifier of path.children('specifiers')) {
          if (!isErased(specifier.node)) this.declare(specifier.child('local'), 'import', specifier, scope);
        }
        return;
      case 'TSImportEqualsDeclaration':
        this.declare(path.child('id'), 'import', path, scope);
        return this.visitKey(path, 'moduleReference', scope);
      case 'ExportNamedDeclaration':
        return node.source ? undefined : this.visitChildren(path, scope);
      case 'ExportSpecifier':
        return this.visitKey(path, 'local', scope);
      case 'TSModuleDeclaration':
        if (node.id.type === 'Identifier') this.declare(path.child('id'), 'other', path, scope);
        return this.visitKey(path, 'body', scope);
      case 'TSEnumDeclaration':
        this.declare(path.child('id'), 'enum', path, scope);
        scope = new Scope(scope, 'block');
        for (const member of enumMembers(path)) {
          this.declare(member.child('id'), 'const', member, scope);
          this.visitKey(member, 'initializer', scope);
        }
        return;
      default:
        return this.visitChildren(path, scope);
    }
  }

  private visitFunction(path: Path, outer: Scope): void {
    const node = path.node as t.Function;
    this.visitMemberHead(path, outer);
    const ownName = node.type === 'FunctionExpression' && node.id ? new Scope(outer, 'block') : outer;
    if ('id' in node && node.id) {
      // Outside strict mode, a function in a block is a variable of the function around it too.
      const leaks = ownName === outer && outer.kind !== 'function' && path.script.program.node.sourceType === 'script';
      if (leaks) this.declare(path.child('id'), 'other', path, outer.functionScope);
      this.declare(path.child('id'), 'function', path, ownName);
    }
    const parameters = new Scope(ownName, 'function');
    for (const parameter of path.children('params')) this.declarePattern(parameter, 'param', path, parameters);
    if (node.body.type === 'BlockStatement') this.visitChildren(path.child('body'), new Scope(parameters, 'function'));
    else this.visitKey(path, 'body', parameters);
  }

  private visitMemberHead(path: Path, scope: Scope): void {
    this.visitKey(path, 'decorators', scope);
    if ('computed' in path.node && path.node.computed) this.visitKey(path, 'key', scope);
  }

  private visitTarget(target: Path, scope: Scope): void {
    this.visitPattern(target, scope, (path) => this.uses.push({ path, name: path.node.name, scope, isWrite: true }));
  }

  private declarePattern(pattern: Path, kind: BindingKind, declaration: Path, scope: Scope): void {
    const home = kind === 'var' ? scope.functionScope : scope;
    this.visitPattern(pattern, scope, (identifier) => this.declare(identifier, kind, declaration, home));
  }

  private visitPattern(path: Path, scope: Scope, onName: (identifier: Path<t.Identifier>) => void): void {
    const into = (inner: Path) => this.visitPattern(inner, scope, onName);
    this.visitMemberHead(path, scope);
    switch (path.node.type) {
      case 'Identifier':
        return onName(path as Path<t.Identifier>);
      case 'ObjectPattern':
        return path.children('properties').forEach(into);
      case 'ArrayPattern':
        return path.children('elements').forEach(into);
      case 'ObjectProperty':
        return into(path.child('value'));
      case 'RestElement':
        return into(path.child('argument'));
      case 'TSParameterProperty':
        return into(path.child('parameter'));
      case 'AssignmentPattern':
        into(path.child('left'));
        return this.visitKey(path, 'right', scope);
      default:
        // `(name as T) = …` writes the name.
        return 'expression' in path.node ? into(path.child('expression')) : this.visit(path, scope);
    }
  }

  private declare(identifier: Path, kind: BindingKind, path: Path, scope: Scope): void {
    const name = nameOf(identifier.node as t.Identifier);
    const statement = path.is('VariableDeclarator') ? path.parent! : path;
    const isExported = statement.key === 'declaration';
    const earlier = scope.bindings.get(name);
    // Both blocks of a component may have the same import.
    if (earlier && kind === 'import' && isSameImport(earlier.path, path)) {
      return void this.bindings.set(identifier.node, earlier);
    }
    const binding = earlier ?? { name, kind, path, references: [], writes: [], isExported };
    // What a namespace exports is a property, which code outside it can assign.
    if (earlier || (isExported && scope.parent && (kind === 'let' || kind === 'var'))) binding.writes.push(identifier);
    if (isExported && scope.parent) {
      this.namespaceExports.set(name, new Set(this.namespaceExports.get(name)).add(binding));
    }
    scope.bindings.set(name, binding);
    this.bindings.set(identifier.node, binding);
    this.declared.add(name);
  }

  private visitChildren(path: Path, scope: Scope): void {
    for (const key of this.childKeys?.[path.node.type] ?? Object.keys(path.node)) {
      const value = path.node[key as keyof t.Node];
      if (typeof value === 'object' && value !== null && !NOT_CODE.has(key)) this.visitKey(path, key, scope);
    }
  }

  private visitKey(parent: Path, key: string, scope: Scope): void {
    const value = parent.node[key as keyof t.Node] as t.Node | (t.Node | null)[] | null | undefined;
    if (!Array.isArray(value)) {
      return value ? this.visit(new Path(parent.script, value, parent, key), scope) : undefined;
    }
    for (let index = 0; index < value.length; index++) {
      if (value[index]) this.visit(new Path(parent.script, value[index]!, parent, key, index), scope);
    }
  }
}

/** The markup is not parsed, so a name in it may be any use. In Svelte, a parent sets an instance's `export let`. */
function addUsesInMarkup(program: Path, top: Scope): void {
  const { script } = program;
  const words = new Set(script.component!.markup.match(/[\p{ID_Continue}$]+/gu));
  for (const { name, kind, path, references, writes } of top.bindings.values()) {
    const use = new Path(script, { type: 'Identifier', name, loc: path.node.loc }, program, 'markup');
    if (words.has(name)) references.push(use);
    const isShared = words.has(name) || script.blockOf(path.node)?.isPerInstance;
    if (isShared && (kind === 'let' || kind === 'var')) writes.push(use);
  }
}

function isSameImport(first: Path, second: Path): boolean {
  const [a, b] = [first, second].map(importOf);
  return a !== undefined && a.source === b?.source && a.keys[0] === b.keys[0];
}

/** Babel 8 puts them in a body of their own. */
export function enumMembers(declaration: Path): Path[] {
  return ('body' in declaration.node && declaration.node.body ? declaration.child('body') : declaration).children(
    'members',
  );
}
