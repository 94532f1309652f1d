import { CompileError } from '../diagnostics/problem';
import { exportTable } from '../javascript/exportTable';
import type { Modules } from '../javascript/Modules';
import { originOf, within, type Origin } from '../javascript/origin';
import { Path } from '../javascript/Path';
import type { Script } from '../javascript/Script';
import { propertyName, memberChain, valueIn } from '../javascript/syntax';
import { CLIENT_LIBRARIES, hasGraphqlEnding, type FileHandling, type Settings } from '../options/settings';
import { isOwnMacro } from '../resolve/ownPackage';
import { isInPackage } from '../resolve/packages';
import { isLikeTagName, tagLibrary } from './tagNames';

/** Whose `gql` it is. urql's puts interpolated documents last, and the macro's has no run-time form. */
export type Dialect = 'graphql-tag' | 'urql' | 'macro';

export interface Recognition {
  readonly settings: Settings;
  /** Without this, no import is a site. */
  readonly files?: FileHandling;
  /** An import that babel-plugin-macros has resolved to our macro. */
  readonly macroSource?: string;
  /** With these, a tag is followed through the project's own modules. */
  readonly modules?: Modules;
}

/** What a tag or a called function is, judged by its binding. */
export function classifyCallee(callee: Path, recognition: Recognition): Dialect | 'loader' | undefined {
  const { root, keys } = memberChain(callee);
  const name = keys.at(-1) ?? (root.node.type === 'Identifier' ? root.node.name : '');
  const isGlobalTag = keys.length === 0 && recognition.settings.globalTags.includes(name);
  if (isGlobalTag && !root.script.bindingOf(root.node)) return 'graphql-tag';
  const origin = originOf(callee);
  if (!origin) return undefined;
  const mayBeReExported = isLikeTagName(name) || isLikeTagName(origin.keys.at(-1) ?? '');
  return classifyOrigin(origin, recognition) ?? (mayBeReExported ? followExport(origin, recognition) : undefined);
}

export function classifyOrigin(
  { source, specifier, keys }: Origin,
  recognition: Recognition,
): Dialect | 'loader' | undefined {
  // The default export of a CommonJS module is the module.
  const [name, deeper] = keys[0] === 'default' ? keys.slice(1) : keys;
  if (deeper !== undefined) return undefined;
  if (isMacroSource(source, specifier.script.file, recognition)) {
    if (name === 'loader') return 'loader';
    return name === undefined || name === 'gql' ? 'macro' : undefined;
  }
  const library = tagLibrary(source, recognition.settings);
  if (library === undefined) return undefined;
  const isUrql = library === 'urql' || library.startsWith('@urql/');
  const isTag =
    name === undefined
      ? !isUrql && !CLIENT_LIBRARIES.includes(library)
      : recognition.settings.gqlTagIdentifiers.includes(name);
  if (!isTag) return undefined;
  return isUrql ? 'urql' : 'graphql-tag';
}

export function isMacroSource(source: string, file: string, { macroSource }: Recognition): boolean {
  return source === macroSource || isOwnMacro(source, file);
}

/** The tag that one of the project's own modules passes on, under any name. */
function followExport(start: Origin, recognition: Recognition): Dialect | undefined {
  const pending = [start];
  const seen = new Set<string>();
  for (const origin of pending) {
    const dialect = classifyOrigin(origin, recognition);
    if (dialect) return dialect === 'graphql-tag' || dialect === 'urql' ? dialect : undefined;
    const script = ownScript(origin, recognition);
    const visit = `${script?.file} ${origin.keys.join()}`;
    if (script && origin.keys.length < 8 && !seen.has(visit)) pending.push(...originsOfExport(script, origin.keys));
    seen.add(visit);
  }
  return undefined;
}

function ownScript(origin: Origin, { modules, settings }: Recognition): Script | undefined {
  const file = tagLibrary(origin.source, settings) ? undefined : modules?.fileOf(origin);
  try {
    return file && !isInPackage(file) && !hasGraphqlEnding(file, settings) ? modules!.read(file) : undefined;
  } catch (error) {
    if (error instanceof CompileError) return undefined;
    throw error;
  }
}

/** Where a module may have got an export from. */
function originsOfExport(script: Script, keys: readonly string[]): Origin[] {
  const { named, stars, commonJs } = exportTable(script);
  const [name = 'default', ...deeper] = keys;
  const follow = (target: Path | Origin, rest: readonly string[]) => {
    const origin = target instanceof Path ? originOf(valueIn(target)) : target;
    return origin ? [within(origin, rest)] : [];
  };
  if (named.has(name)) return follow(named.get(name)!, deeper);
  if (commonJs.length === 0) return name === 'default' ? [] : stars.map((star) => within(star, keys));

  const [write, another] = commonJs.filter((use) => use.keys.length === 0 || (use.keys[0] ?? name) === name);
  if (!write?.value || another || write.keys.length > 1) return [];
  if (write.keys.length === 1) return follow(write.value, deeper);
  const whole = valueIn(write.value);
  if (whole.node.type !== 'ObjectExpression') return follow(whole, keys);
  const entry = whole.children('properties').findLast(({ node }) => (propertyName(node) ?? name) === name);
  return entry?.is('ObjectProperty') && propertyName(entry.node) === name ? follow(entry.child('value'), deeper) : [];
}
