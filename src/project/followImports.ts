import { isBuiltin } from 'node:module';
import { dirname } from 'node:path';
import { CompileError } from '../diagnostics/problem';
import { isPlainImport, specifierOf } from '../find/findSites';
import { parseScript } from '../javascript/parseScript';
import { importedSpecifier, plainString, requiredSpecifier } from '../javascript/syntax';
import { findConfig } from '../options/configFile';
import { hasEnding, hasGraphqlEnding, isScriptOrComponent, withDot, type Settings } from '../options/settings';
import { isOwnMacro } from '../resolve/ownPackage';
import { isInPackage } from '../resolve/packages';
import { Resolver } from '../resolve/Resolver';

const LIKE_IMPORT = /\b(?:from|import|require)(?:[\s(]|\/\*.*?\*\/)*["'`]([^"'`\n]+)["'`]/g;

export function likelyImportsIn(code: string): string[] {
  return Array.from(code.matchAll(LIKE_IMPORT), (match) => match[1]!);
}

/** The files that a script imports and that are not yet known: the project's own scripts, and any GraphQL file. */
export function newImportsOf(
  file: string,
  code: string,
  settings: Settings,
  isKnown: (file: string) => boolean,
): string[] {
  const resolver = new Resolver(settings, () => {});
  function targetsOf(source: string): string[] {
    if (isBuiltin(source) || isOwnMacro(source, file)) return [];
    if (!hasGraphqlEnding(source, settings) && resolver.isInstalled(source, file)) return [];
    const found = resolver.module(source, file).file;
    const isOurs = found && (isScriptOrComponent(found) ? !isInPackage(found) : isGraphqlFile(found, settings));
    return isOurs && !isKnown(found) ? [found, ...resolver.rivals(source, file).map((rival) => rival.file)] : [];
  }

  // Most scripts import nothing new, and need not be parsed to show that.
  const guessed = likelyImportsIn(code).flatMap(targetsOf);
  if (guessed.length === 0) return [];
  try {
    const script = parseScript(file, code);
    const specifiers = [
      ...script.statements.map(specifierOf),
      ...script.index.calls.map((call) => importedSpecifier(call) ?? requiredSpecifier(call)),
    ];
    return specifiers.flatMap((each) => {
      const source = plainString(each?.node);
      return source !== undefined && isPlainImport(each!) ? targetsOf(source) : [];
    });
  } catch (error) {
    if (error instanceof CompileError) return guessed;
    throw error;
  }
}

/** The file's own config may list an ending that its importer's does not. */
function isGraphqlFile(file: string, ofImporter: Settings): boolean {
  if (hasGraphqlEnding(file, ofImporter)) return true;
  const own = ofImporter.configFile && !isInPackage(file) ? findConfig(dirname(file), () => {}) : undefined;
  return hasEnding(file, own?.options.extensions?.map(withDot) ?? []);
}
