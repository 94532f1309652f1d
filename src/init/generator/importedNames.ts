// Which names of a generated file the project uses. Types count here, which the compiler's own readers pass over.
import type { types as t } from '@babel/core';
import { CompileError } from '../../diagnostics/problem';
import { isFile } from '../../disk/stat';
import { namesIn } from '../../javascript/origin';
import { parseScript, readScriptText } from '../../javascript/parseScript';
import { isMember, nameOf, propertyName } from '../../javascript/syntax';
import type { Settings } from '../../options/settings';
import { likelyImportsIn } from '../../project/followImports';
import { Resolver } from '../../resolve/Resolver';
import { isRecord } from '../../util/isRecord';

/** Gives, for one generated file, the files that use each of its names. A namespace that is passed on whole counts for none. */
export function usersOfNames(
  scripts: readonly string[],
  settings: Settings,
): (generated: string) => Map<string, Set<string>> {
  const resolver = new Resolver(settings, () => {});
  const stem = (path: string) => path.replace(/(?:\.d)?\.[cm]?[jt]sx?$/, '');
  /** A file that is not generated yet is known by the paths that were tried. */
  function targetsOf(specifier: string, importer: string): string[] {
    const { file, tried } = resolver.isInstalled(specifier, importer)
      ? { file: undefined, tried: [] }
      : resolver.module(specifier, importer);
    return (file ? [file] : tried).map(stem);
  }
  const reaches = new Map(
    scripts.map((file) => [
      file,
      new Set(likelyImportsIn(readScriptText(file)).flatMap((each) => targetsOf(each, file))),
    ]),
  );

  return (generated) => {
    const exported = isFile(generated) ? exportedNames(generated, readScriptText(generated)) : undefined;
    const users = new Map<string, Set<string>>();
    // The generated file, and each barrel that passes it on. A barrel has other names too, so it takes the file to tell.
    const modules = new Set([stem(generated)]);
    for (const module of modules) {
      for (const file of scripts.filter((each) => each !== generated && reaches.get(each)!.has(module))) {
        const names = namesTakenBy(programOf(file, readScriptText(file)), (source) =>
          targetsOf(source, file).includes(module),
        );
        if (names.delete('*') && exported) modules.add(stem(file));
        for (const name of names) {
          if (exported?.has(name) ?? true) users.set(name, (users.get(name) ?? new Set<string>()).add(file));
        }
      }
    }
    return users;
  };
}

/** Of types and values alike, apart from what `export *` passes on. */
export function exportedNames(file: string, code: string): Set<string> {
  const names = (programOf(file, code)?.body ?? []).flatMap((node) => {
    if (node.type === 'ExportDefaultDeclaration') return 'default';
    if (node.type !== 'ExportNamedDeclaration') return [];
    const { declaration, specifiers } = node;
    if (declaration?.type === 'VariableDeclaration') {
      return declaration.declarations.flatMap(({ id }) => namesIn(id).map(({ identifier }) => identifier.name));
    }
    return declaration && 'id' in declaration && declaration.id?.type === 'Identifier'
      ? declaration.id.name
      : specifiers.map(({ exported }) => nameOf(exported));
  });
  return new Set(names);
}

/** Undefined for a script that cannot be parsed, which is for the project's own tools to report. */
function programOf(file: string, code: string): t.Program | undefined {
  try {
    return parseScript(file, code).program.node;
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

/** With `*` for `export *`. */
function namesTakenBy(program: t.Program | undefined, isSource: (specifier: string) => boolean): Set<string> {
  const names = new Set<string>();
  const namespaces = new Set<string>();
  for (const node of program?.body ?? []) {
    if (!('source' in node) || !node.source || !isSource(node.source.value)) continue;
    if (node.type === 'ExportAllDeclaration') names.add('*');
    for (const specifier of 'specifiers' in node ? (node.specifiers ?? []) : []) {
      if (specifier.type === 'ImportSpecifier') names.add(nameOf(specifier.imported));
      if (specifier.type === 'ExportSpecifier') names.add(specifier.local.name);
      if (specifier.type === 'ImportDefaultSpecifier') names.add('default');
      if (specifier.type === 'ImportNamespaceSpecifier') namespaces.add(specifier.local.name);
    }
  }
  const isNamespace = (node: t.Node) =>
    (node.type === 'Identifier' || node.type === 'JSXIdentifier') && namespaces.has(node.name);
  const firstOf = (name: t.TSEntityName): string => (name.type === 'Identifier' ? name.name : firstOf(name.left));
  function nameAt(node: t.Node): string | undefined {
    if (isMember(node)) return isNamespace(node.object) ? propertyName(node) : undefined;
    if (node.type === 'JSXMemberExpression') return isNamespace(node.object) ? node.property.name : undefined;
    if (node.type === 'TSQualifiedName') return isNamespace(node.left) ? node.right.name : undefined;
    return node.type === 'TSImportType' && node.qualifier && isSource(node.argument.value)
      ? firstOf(node.qualifier)
      : undefined;
  }
  const queue: unknown[] = [program];
  for (const each of queue) {
    if (!isRecord(each) || typeof each.type !== 'string') continue;
    const name = nameAt(each as unknown as t.Node);
    if (name) names.add(name);
    for (const child of Object.values(each).flat()) if (typeof child === 'object') queue.push(child);
  }
  return names;
}
