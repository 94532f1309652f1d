import { fail } from '../diagnostics/problem';
import { lazily } from '../util/memoize';
import { bindingsDeclaredBy, importOf } from '../javascript/origin';
import type { Path } from '../javascript/Path';
import type { Script } from '../javascript/Script';
import { isErased, isMember, outermost, plainString, requiredSpecifier, withWrappers } from '../javascript/syntax';
import { isMacroSource, type Recognition } from './callee';
import { calleeOf, isMacroSite, type Site } from './sites';

/**
 * Proves that the macro is only ever called, since nothing of it exists at run time.
 * Returns the statements and declarators that bring it in, which can all go.
 */
export function macroDeclarations(script: Script, sites: readonly Site[], recognition: Recognition): Path[] {
  const callees = lazily(() => new Set(sites.filter(isMacroSite).map((site) => calleeOf(site).node)));
  const declarations = new Map<object, Path>();
  const isMacro = (source: string | undefined) =>
    source !== undefined && isMacroSource(source, script.file, recognition);

  function checkUse(reference: Path): void {
    if (reference.key === 'markup') return;
    let use = withWrappers(reference);
    while (isMember(use.parent!.node) && use.key === 'object') use = withWrappers(use.parent!);
    if (callees().has(use.node)) return;
    const { key, parent } = outermost(use);
    if (key !== 'init' || !parent!.is('VariableDeclarator')) failAsValue(reference);
    checkDeclaration(parent);
  }

  function checkDeclaration(declaration: Path): void {
    declarations.set(declaration.node, declaration);
    for (const { writes, references, isExported, path } of bindingsDeclaredBy(declaration)) {
      if (isExported) failAsValue(path);
      writes.forEach(failAsValue);
      references.forEach(checkUse);
    }
  }

  for (const statement of script.statements) {
    const { node } = statement;
    if (!isMacro('source' in node ? plainString(node.source) : importOf(statement)?.source)) continue;
    if (!node.type.startsWith('Export')) checkDeclaration(statement);
    else if (!isErased(node)) failAsValue(statement);
  }
  for (const { parent } of script.index.globals.get('require') ?? []) {
    if (isMacro(plainString(requiredSpecifier(parent!)?.node))) checkUse(parent!);
  }
  return [...declarations.values()];
}

function failAsValue(path: Path): never {
  fail(
    'macro-misuse',
    path.place,
    "The macro exists only at build time, so it cannot be used as a value. Write gql`…` or loader('./query.graphql').",
  );
}
