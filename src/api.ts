// The commands as functions. They print nothing, and leave the process as it is.
import { checkProject } from './check/checkProject';
import { checkCompatibility } from './compat/checkCompatibility';
import { updateTypes } from './declarations/updateTypes';
import { UsageError } from './diagnostics/UsageError';
import { canonical } from './disk/paths';
import { tryStat } from './disk/stat';
import { buildManifest } from './manifest/buildManifest';
import { checkObject } from './options/checkOptions';
import { flag, oneOf, paths, text, type Rule } from './options/rules';
import { MANIFEST_FORMATS } from './persist/manifest';
import type {
  CheckData,
  CheckFlags,
  CommandResult,
  CompatData,
  CompatFlags,
  ManifestData,
  ManifestFlags,
  Reported,
  TypesData,
  TypesFlags,
  Usage,
  VerifyData,
  VerifyFlags,
} from './project/commandTypes';
import { reported } from './project/reportedProblem';
import type { SourceScope } from './project/scope';
import { verifyBuild } from './verify/verifyBuild';

export type { ReportedPlace, ReportedProblem } from './project/commandTypes';

export interface Scope {
  /** The project's folder. Paths and globs start there. Default: the working folder. */
  readonly cwd?: string;
  /** What the command line has before its flags. Default: the whole project. */
  readonly globs?: string | readonly string[];
}

export interface SourceFlags extends Scope {
  /** Takes no options from the Babel config. */
  readonly noBabel?: boolean;
}

export type Result<Data, Details = object> = Promise<Reported<Data & CommandResult, Details>>;

/**
 * Finds every problem, with no build.
 *
 * @example const { errors } = await check({ cwd: 'apps/web' })
 */
export async function check(options: SourceFlags & CheckFlags = {}): Result<CheckData> {
  const scope = scopeOf(options, { noBabel: flag, strict: flag, allowReusedNames: flag });
  return reported(checkProject(scope, options), scope.cwd);
}

/**
 * Lists the persisted operations. It writes a file only if it is given `out`.
 *
 * @example const { operations } = await manifest({ strict: true })
 */
export async function manifest(options: SourceFlags & ManifestFlags = {}): Result<ManifestData> {
  const format = oneOf(...MANIFEST_FORMATS);
  const scope = scopeOf(options, { noBabel: flag, out: text, format, merge: flag, check: flag, strict: flag });
  return reported(buildManifest(scope, options), scope.cwd);
}

/**
 * Holds a build to a manifest. `globs` are the folders of the build.
 *
 * @example const { ok } = await verify({ globs: ['dist'], manifest: 'persisted.json' })
 */
export async function verify(options: Scope & VerifyFlags): Result<VerifyData> {
  const scope = scopeOf(options, { manifest: text });
  if (!options.manifest) throw new UsageError('"manifest" is required.');
  return reported(verifyBuild(scope, options), scope.cwd);
}

/**
 * Finds the shipped operations that a schema would break. `globs` are the manifests.
 *
 * @example const { ok } = await compat({ globs: ['releases'], schema: 'next.graphql', before: 'live.graphql' })
 */
export async function compat(options: Scope & CompatFlags): Result<CompatData, Partial<Usage>> {
  const scope = scopeOf(options, { schema: paths, before: paths });
  return reported(checkCompatibility(scope, options), scope.cwd);
}

/**
 * Writes the TypeScript declarations.
 *
 * @example const { written } = await types()
 */
export async function types(options: SourceFlags & TypesFlags = {}): Result<TypesData> {
  const scope = scopeOf(options, { noBabel: flag, check: flag });
  return reported(updateTypes(scope, options), scope.cwd);
}

/** A misspelt `strict` would turn a guard off, so each flag is checked as an option is. */
function scopeOf(options: SourceFlags, flags: Record<string, Rule>): SourceScope {
  checkObject(options as unknown, { cwd: text, globs: paths, ...flags });
  const cwd = canonical(options.cwd ?? '.');
  if (!tryStat(cwd)?.isDirectory()) throw new UsageError(`There is no folder ${cwd}`);
  return { cwd, globs: [options.globs ?? []].flat(), ignoresBabel: options.noBabel };
}
