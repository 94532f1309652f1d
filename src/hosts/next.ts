import { join } from 'node:path';
import { isJson } from '../babel/fresh/loaderRequest';
import { anyOf } from '../find/anyOf';
import { graphqlPattern } from '../find/mayHoldGraphql';
import { OptionsError } from '../options/checkOptions';
import type { Options } from '../options/Options';
import { SCRIPT_EXTENSIONS, settingsFor } from '../options/settings';
import { PACKAGE_ROOT } from '../resolve/ownPackage';
import { isInPackage } from '../resolve/packages';
import { findInstalled } from '../resolve/requireFromProject';
import { findTurbopackRoot } from './turbopackRoot';

interface WebpackRule {
  test?: unknown;
  oneOf?: (WebpackRule | undefined)[];
}

interface WebpackConfig {
  module: { rules: (WebpackRule | undefined)[] };
}

interface NextConfig {
  transpilePackages?: string[];
  outputFileTracingRoot?: string;
  turbopack?: { root?: string; rules?: Record<string, unknown> };
  webpack?: ((config: WebpackConfig, context: unknown) => WebpackConfig) | null;
}

const LOADER = join(PACKAGE_ROOT, 'dist/hosts/webpack.js');

/**
 * Adds our loader to a Next.js config, for Turbopack and for webpack. SWC stays on.
 *
 * @example module.exports = withGraphql({ reactStrictMode: true })
 */
function withGraphql<Config extends object>(config: Config = {} as Config, options: Options = {}): Config {
  if (!isJson(options)) {
    throw new OptionsError(
      'Turbopack cannot pass a function to a loader. Put that option in graphql-precompile.config.js, or give the path of a module.',
    );
  }
  const plain = JSON.parse(JSON.stringify(options)) as Options;
  const extend = (given: object): object => (given instanceof Promise ? given.then(extend) : withRules(given, plain));
  return (
    typeof config === 'function'
      ? (...args: unknown[]) => extend((config as (...args: unknown[]) => object)(...args))
      : extend(config)
  ) as Config;
}

function withRules(config: NextConfig, options: Options): NextConfig {
  const settings = settingsFor(join(process.cwd(), 'index.js'), { options, cwd: process.cwd() });
  const { extensions } = settings;
  const turbopackRoot = findTurbopackRoot(config.outputFileTracingRoot ?? config.turbopack?.root, settings);
  const forTurbopack = turbopackRoot ? { ...options, turbopackRoot } : options;
  return {
    ...config,
    turbopack: {
      ...config.turbopack,
      rules: turbopackRules(
        config.turbopack?.rules ?? {},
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
      const use = loaderUse(options, ours, extensions);
      const isTranspiled = (file: string) =>
        config.transpilePackages?.some((name) => file.replaceAll('\\', '/').includes(`/node_modules/${name}/`));
      const scripts = {
        test: endingIn(SCRIPT_EXTENSIONS),
        exclude: (file: string) => isInPackage(file) && !isTranspiled(file),
      };
      const files = ours.length > 0 ? [{ test: endingIn(ours), resourceQuery: { not: [/raw|url/] } }] : [];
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
