import { bindingsDeclaredBy, originAt, type Origin } from './origin';
import type { Modules } from './Modules';
import { isTypeScript } from './moduleFormat';
import type { Path } from './Path';
import { Script } from './Script';
import { isErased, isFunction, isMember, unwrap } from './syntax';

/** What a caller knows to do nothing, beside what the syntax shows. */
export interface Harmless {
  isPackage(source: string): boolean;
  isExpression(path: Path): boolean;
}

/** Whether importing a module only defines things, so that an import whose names are all unused can go. */
export function isInertModule(start: Origin, modules: Modules, harmless: Harmless): boolean {
  const seen = new Set<string>();
  const pending = [start];
  for (const origin of pending) {
    if (harmless.isPackage(origin.source)) continue;
    const script = modules.openOwn(origin);
    const imports = script && importsIfInert(script, harmless);
    if (!imports) return false;
    if (!seen.has(script.file)) pending.push(...imports);
    seen.add(script.file);
  }
  return true;
}

/** A generator's module has a thousand statements, and every script of the app asks about it. */
const answers = new WeakMap<Script, readonly Origin[] | undefined>();

function importsIfInert(script: Script, harmless: Harmless): readonly Origin[] | undefined {
  if (!answers.has(script)) {
    const statements = script.statements.filter(isRun);
    const imports = statements.flatMap((path) => ('source' in path.node && originAt(path.child('source'))) || []);
    answers.set(script, statements.every((path) => isInert(path, harmless)) ? imports : undefined);
  }
  return answers.get(script);
}

/** TypeScript removes an import whose names are used only as types. */
function isRun(statement: Path): boolean {
  const { node, script } = statement;
  if (node.type !== 'ImportDeclaration' || node.specifiers.length === 0 || !isTypeScript(script)) {
    return !isErased(node);
  }
  return bindingsDeclaredBy(statement).some(({ references }) => references.length > 0);
}

function isInert(wrapped: Path, harmless: Harmless): boolean {
  if (!wrapped.node) return true;
  const path = unwrap(wrapped);
  const { node } = path;
  const all = (paths: readonly Path[]) => paths.every((each) => isInert(each, harmless));
  if (isFunction(node) || isErased(node) || harmless.isExpression(path)) return true;
  if (isMember(node)) return !node.computed && all([path.child('object')]);
  switch (node.type) {
    case 'ExportNamedDeclaration':
    case 'ExportDefaultDeclaration':
      return all([path.child('declaration')]);
    case 'VariableDeclaration':
      return all(path.children('declarations').map((each) => each.child('init')));
    case 'ObjectExpression':
      return all(path.children('properties'));
    case 'ObjectProperty':
      return !node.computed && all([path.child('value')]);
    case 'ClassDeclaration':
      return (
        !node.decorators?.length &&
        all([path.child('superClass')]) &&
        node.body.body.every((each) => 'static' in each && !each.static)
      );
    default:
      return /^(?:Identifier|ImportDeclaration|ExportAllDeclaration|TSEnumDeclaration|EmptyStatement|(?!Template)\w+Literal)$/.test(
        node.type,
      );
  }
}
