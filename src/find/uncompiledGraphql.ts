import { dirname, resolve } from 'node:path';
import type { Problem } from '../diagnostics/problem';
import { hasTagLikeName } from '../dialects/calledFunction';
import type { DialectContext } from '../dialects/Dialect';
import { dialectSiteAt } from '../dialects/index';
import { isOperation, operationNamesIn, scanDefinitions, type ScannedDefinition } from '../document/scanDefinitions';
import { Modules } from '../javascript/Modules';
import { originOf } from '../javascript/origin';
import { readScriptText } from '../javascript/parseScript';
import type { Path } from '../javascript/Path';
import { roughText, textArgumentOf } from '../javascript/roughText';
import type { Script } from '../javascript/Script';
import { isIgnored, memberChain, plainString, valueIn } from '../javascript/syntax';
import { hasGraphqlEnding } from '../options/settings';
import { isPath } from '../resolve/resolveFile';
import type { Resolver } from '../resolve/Resolver';
import { consultTsconfig } from '../resolve/tsconfig';
import { classifyCallee, type Recognition } from './callee';
import { isPlainImport, specifierOf } from './findSites';
import { IGNORE_ADVICE, ignoredOperations } from './ignoredOperations';
import { operationsInMarkup } from './operationsInMarkup';
import { tagAdvice } from './tagAdvice';

interface Search extends Recognition, DialectContext {
  readonly modules: Modules;
  readonly resolver: Resolver;
  /** The constant text of an expression, if it has one. */
  readonly textOf: (path: Path) => string | undefined;
  /** Whether the user has named this very folder to the command. */
  readonly isListed?: (folder: string) => boolean;
}

/** What looks like GraphQL and is no site of ours, so that it is neither checked nor in a manifest. */
export function findUncompiledGraphql(script: Script, search: Search): Problem[] {
  const calls = script.index.calls.flatMap((call) => unknownTag(call, search) ?? unknownImportCall(call, search) ?? []);
  const statements = script.statements.flatMap((statement) => unresolvedImport(specifierOf(statement), search) ?? []);
  const inMarkup = operationsInMarkup(script.file, script.code, script.component?.markup ?? '');
  return [...statements, ...calls, ...inMarkup];
}

function unknownTag(call: Path, search: Search): Problem | undefined {
  if (call.node.type === 'ImportExpression') return undefined;
  const callee = call.child(call.node.type === 'CallExpression' ? 'callee' : 'tag');
  const { root, keys } = memberChain(valueIn(callee));
  const name = keys.at(-1) ?? (root.is('Identifier') ? root.node.name : '');
  const isNamedLikeTag = hasTagLikeName(valueIn(callee));
  if (!isNamedLikeTag && !call.is('TaggedTemplateExpression')) return undefined;
  if (classifyCallee(callee, search)) return undefined;
  const text = roughText(textArgumentOf(call), (path) => search.textOf(path) ?? '');
  // Under any other name, a bare `{ … }` is more likely to be CSS or a message.
  const isSuspect = (each: ScannedDefinition) => isOperation(each) && (isNamedLikeTag || text[each.start] !== '{');
  if (!scanDefinitions(text).some(isSuspect) || dialectSiteAt(call, search)) return undefined;
  const withoutId = operationNamesIn(text);
  if (isIgnored(call)) return ignoredOperations(call.place, withoutId);
  const origin = originOf(valueIn(callee));
  const missing = origin && !search.modules.fileOf(origin) ? origin.source : undefined;
  const advice = (missing && adviceOnMissing(missing, call)) || tagAdvice(call, valueIn(callee), search);
  return {
    code: 'unknown-tag',
    withoutId,
    place: call.place,
    message: `This operation is not compiled, since "${name}" is not a known tag. ${advice} ${IGNORE_ADVICE}`,
    missing: missing === undefined ? undefined : { kind: 'import', specifier: missing, importer: call.script.file },
  };
}

/** Undefined for a package that is not installed. */
function adviceOnMissing(source: string, call: Path): string | undefined {
  const isMapped = consultTsconfig(source, call.script.file).paths.length > 0;
  const mayBeAlias = /^(?:@\/|[~#$])/.test(source);
  const hasPlace = isPath(source) || (isMapped && (mayBeAlias || call.is('CallExpression')));
  if (!hasPlace && !mayBeAlias) return undefined;
  const otherwise = hasPlace ? '' : ' Otherwise add its alias to the option resolve.alias.';
  // The client preset's function is called, and is no tag.
  if (call.is('CallExpression') || hasPlace) {
    return `Its module "${source}" is not found. If a generator writes that, run the generator.${otherwise}`;
  }
  return `Its module "${source}" is not found. Add its alias to the option resolve.alias.`;
}

function unknownImportCall(call: Path, search: Search): Problem | undefined {
  const { node, script } = call;
  if (node.type === 'TaggedTemplateExpression') return undefined;
  const callee = 'callee' in node ? script.code.slice(node.callee.start!, node.callee.end!) : 'import';
  if (!/^(?:import|require)(?:\.context|\.meta\.\w+)?$/.test(callee)) return undefined;
  const first = node.type === 'ImportExpression' ? call.child('source') : call.children('arguments')[0];
  if (!callee.includes('.') && plainString(first?.node) !== undefined) return unresolvedImport(first, search);
  const written = script.code.slice(node.start!, node.end!);
  const endings = search.settings.extensions.map((ending) => ending.slice(1)).join('|');
  if (!new RegExp(`[.{,(|](?:${endings})(?![\\w./?-])`, 'i').test(written) || isIgnored(call)) return undefined;
  const [, folder] = /\(\s*["'`](\.[^"'`$*{]*\/|\.[^"'`$*{]*(?=["']\s*,))/.exec(written) ?? [];
  if (folder && search.isListed?.(resolve(dirname(script.file), folder))) return undefined;
  const message = `This import is computed, so it is not compiled, and its files get ids only from an adapter's rule. Import each file by name. ${IGNORE_ADVICE}`;
  return { code: 'computed-import', withoutId: [], place: call.place, message };
}

function unresolvedImport(specifier: Path | undefined, { settings, resolver }: Search): Problem | undefined {
  const source = plainString(specifier?.node) ?? '';
  if (!specifier || !hasGraphqlEnding(source, settings)) return undefined;
  const { file } = resolver.module(source, specifier.script.file);
  if (file && hasGraphqlEnding(file, settings) && isIgnored(specifier)) {
    return ignoredOperations(specifier.place, operationNamesIn(readScriptText(file)));
  }
  if (file || isPath(source) || !isPlainImport(specifier)) return undefined;
  const message = `"${source}" is not found, so it is left to the bundler. Add its alias to the option resolve.alias. ${IGNORE_ADVICE}`;
  return {
    code: 'unresolved-import',
    withoutId: [],
    place: specifier.place,
    message,
    missing: { kind: 'import', specifier: source, importer: specifier.script.file },
  };
}
