import { hasTagLikeName } from '../dialects/calledFunction';
import type { DialectContext } from '../dialects/Dialect';
import type { Modules } from '../javascript/Modules';
import { originOf, type Origin } from '../javascript/origin';
import { Path } from '../javascript/Path';
import { memberChain } from '../javascript/syntax';
import { traceValue, type Tracer } from '../javascript/traceValue';
import { CLIENT_LIBRARIES, type FileHandling, type Settings } from '../options/settings';
import { isOwnMacro } from '../resolve/ownPackage';
import { isInPackage } from '../resolve/packages';
import { impliedLibrary, spelledLibrary } from './tagLibrary';

/** Whose `gql` it is. urql's puts interpolated documents last, and the macro's has no run-time form. */
export type Flavour = 'graphql-tag' | 'urql' | 'macro';

export interface Callee {
  readonly flavour: Flavour | 'loader';
  /** Set for a tag that the options imply and do not spell out. It is left to run time where another would fail. */
  readonly isImplied?: boolean;
}

export interface Recognition extends Partial<DialectContext> {
  readonly settings: Settings;
  /** Without this, no import is a site. */
  readonly files?: FileHandling;
  /** An import that babel-plugin-macros has resolved to our macro. */
  readonly macroSource?: string;
  /** With these, a tag is followed through the project's own modules, and dialects are known. */
  readonly modules?: Modules;
}

/** What a tag or a called function is, judged by its binding. */
export function classifyCallee(callee: Path, recognition: Recognition): Callee | undefined {
  const { root, keys } = memberChain(callee);
  const isGlobalTag =
    keys.length === 0 && root.is('Identifier') && recognition.settings.globalTags.includes(root.node.name);
  if (isGlobalTag && !root.script.bindingOf(root.node)) return { flavour: 'graphql-tag' };
  const origin = originOf(callee);
  if (!origin) return undefined;
  const { settings, modules } = recognition;
  const direct = classifyOrigin(origin, recognition);
  if (direct || !modules || !hasTagLikeName(callee)) return direct;
  return tagBehind(
    callee,
    { ...recognition, modules },
    ({ source }, file) => !isInPackage(file) && !spelledLibrary(source, settings),
  );
}

/** The tag that other modules pass on, under any name. The macro cannot be passed on. */
export function tagBehind(
  callee: Path | Origin,
  recognition: Recognition & DialectContext,
  enters: Tracer<Callee>['enters'],
): Callee | undefined {
  const found = traceValue(callee, recognition.modules, {
    recognise: (step) => (step instanceof Path ? undefined : classifyOrigin(step, recognition)),
    areAlike: (a, b) => a.flavour === b.flavour,
    enters,
  });
  return found?.flavour === 'graphql-tag' || found?.flavour === 'urql' ? found : undefined;
}

export function classifyOrigin(origin: Origin, recognition: Recognition): Callee | undefined {
  const { source, specifier, keys } = origin;
  const { settings, modules } = recognition;
  // The default export of a CommonJS module is the module.
  const [name, deeper] = keys[0] === 'default' ? keys.slice(1) : keys;
  if (deeper !== undefined) return undefined;
  if (isMacroSource(source, specifier.script.file, recognition)) {
    if (name === 'loader') return { flavour: 'loader' };
    return name === undefined || name === 'gql' ? { flavour: 'macro' } : undefined;
  }
  if (name !== undefined && !settings.gqlTagIdentifiers.includes(name)) return undefined;
  const spelled = spelledLibrary(source, settings);
  const library = spelled ?? impliedLibrary(origin, settings, modules);
  if (library === undefined) return undefined;
  const isUrql = library === 'urql' || library.startsWith('@urql/');
  if (name === undefined && (isUrql || CLIENT_LIBRARIES.includes(library))) return undefined;
  return { flavour: isUrql ? 'urql' : 'graphql-tag', isImplied: !spelled };
}

export function isMacroSource(source: string, file: string, { macroSource }: Recognition): boolean {
  return source === macroSource || isOwnMacro(source, file);
}
