import { join } from 'node:path';
import { graphqlPattern } from '../find/mayHoldGraphql';
import type { Options } from '../options/Options';
import { SCRIPT_EXTENSIONS, settingsFor } from '../options/settings';
import { PACKAGE_ROOT } from '../resolve/ownPackage';
import { RAW_QUERY } from '../resolve/rawImports';
import { findInstalled } from '../resolve/requireFromProject';
import { anyOf } from '../util/anyOf';
import { extendConfig, plainOptions } from './extendConfig';
import { findTurbopackRoot, warnOfEditsOutside } from './turbopackRoot';
import { watchTypes } from './watchTypes';

interface WebpackRule {
  test?: unknown;
  oneOf?: (WebpackRule | undefined)[];
}

interface WebpackConfig {
  module: { rules: (WebpackRule | undefined)[] };
}

interface TurbopackConfig {
  root?: string;
  rules?: Record<string, unknown>;
}

interface NextConfig {
  transpilePackages?: string[];
  outputFileTracingRoot?: string;
  turbopack?: TurbopackConfig;
  /** The place of `turbopack` before Next.js 15.3. The rest of 15 still reads it, unless the new key hides it. */
  experimental?: { turbo?: TurbopackConfig };
  webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
}

const LOADER = join(PACKAGE_ROOT, 'dist/hosts/webpack.js');

/**
 * Adds our loader to a Next.js config, for Turbopack and for webpack. SWC stays on.
 *
 * @example module.exports = withGraphql({ reactStrictMode: true })
 */
function withGraphql<Config extends object>(config: Config = {} as Config, options: Options = {}): Config {
  const plain = plainOptions(options, 'Turbopack cannot pass a function to a loader');
  return extendConfig(config, (given) => withRules(given, plain));
}

function withRules(config: NextConfig, options: Options): NextConfig {
  const settings = settingsFor(join(process.cwd(), 'index.js'), { options, cwd: process.cwd() });
  const { extensions } = settings;
  const turbopack = { ...config.experimental?.turbo, ...config.turbopack };
  const turbopackRoot = findTurbopackRoot(config.outputFileTracingRoot ?? turbopack.root, settings);
  const isDevServer = process.env.NODE_ENV === 'development';
  if (isDevServer && turbopackRoot) warnOfEditsOutside(turbopackRoot);
  if (isDevServer) watchTypes({ options, cwd: process.cwd() });
  const forLoader = { ...options, transpiled: config.transpilePackages ?? [], inheritsExports: isDevServer };
  const forTurbopack = turbopackRoot ? { ...forLoader, turbopackRoot } : forLoader;
  return {
    ...config,
    turbopack: {
      ...turbopack,
      rules: turbopackRules(
        turbopack.rules ?? {},
        forTurbopack,
        extensions,
        graphqlPattern(settings, settings.files ?? 'inline'),
      ),
    },
    webpack(given, context) {
      const before = new Set(given.module.rules);
      const result = config.webpack?.(given, context) ?? given;
      const usersRules = result.module.rules.filter((rule) => !before.has(rule));
      const ours = extensions.filter((ending) => !usersRules.some((rule) => claims(rule, ending)));
      const use = loaderUse(forLoader, ours, extensions);
      const scripts = { test: endingIn(SCRIPT_EXTENSIONS) };
      const files = ours.length > 0 ? [{ test: endingIn(ours), resourceQuery: { not: [RAW_QUERY] } }] : [];
      result.module.rules.push(...[scripts, ...files].map((rule) => ({ ...rule, enforce: 'pre', use })));
      return result;
    },
  };
}

function turbopackRules(
  given: Record<string, unknown>,
  options: Options,
  extensions: readonly string[],
  content: RegExp,
) {
  const isClaimed = (ending: string) =>
    Object.keys(given).some((glob) => new RegExp(`[.{,]${ending.slice(1)}(?:$|[,}])`).test(glob));
  const ours = extensions.filter((ending) => !isClaimed(ending));
  const loaders = loaderUse(options, ours, extensions);
  const version = findInstalled<{ version: string }>(['next/package.json'], process.cwd())?.version ?? '16';
  const condition = parseInt(version) >= 16 ? { condition: { all: [{ not: 'foreign' }, { content }] } } : {};
  const scripts = `*.{${SCRIPT_EXTENSIONS.map((ending) => ending.slice(1)).join()}}`;
  const scriptRule = { loaders, ...condition };
  // The last rule runs first, and ours has to see a script as it is written.
  return {
    ...given,
    ...Object.fromEntries(ours.map((ending) => [`*${ending}`, { loaders, as: '*.js' }])),
    [scripts]: scripts in given ? [given[scripts], scriptRule].flat() : scriptRule,
  };
}

/** GraphQL files that the user has a rule for stay with that rule. */
function loaderUse(options: Options, ours: readonly string[], all: readonly string[]) {
  return [{ loader: LOADER, options: ours.length < all.length ? { inlineImports: false, ...options } : options }];
}

function claims(rule: WebpackRule | undefined, ending: string): boolean {
  const matches = (test: unknown) => test instanceof RegExp && test.test(`q${ending}`) && !test.test('q.js');
  return [rule?.test].flat().some(matches) || (rule?.oneOf?.some((each) => claims(each, ending)) ?? false);
}

function endingIn(endings: readonly string[]): RegExp {
  return new RegExp(`(?:${anyOf(endings)})$`, 'i');
}

export = withGraphql;
