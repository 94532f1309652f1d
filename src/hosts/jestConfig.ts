import { dirname, join, resolve } from 'node:path';
import { findUp } from '../disk/findUp';
import { loadModule } from '../disk/loadModule';
import { anyOf } from '../util/anyOf';
import type { Options } from '../options/Options';
import { SCRIPT_EXTENSIONS, settingsFor } from '../options/settings';
import { PACKAGE_NAME, PACKAGE_ROOT } from '../resolve/ownPackage';
import { resolveInstalled } from '../resolve/requireFromProject';
import { extendConfig, plainOptions } from './extendConfig';

type Entry = string | [name: string, options?: object];

interface UsersConfig {
  rootDir?: string;
  preset?: string;
  transform?: Record<string, Entry>;
  moduleFileExtensions?: string[];
  projects?: (string | UsersConfig)[];
}

const TRANSFORMER = join(PACKAGE_ROOT, 'dist/hosts/jest.js');
const JEST_DEFAULTS = {
  transform: { '\\.[jt]sx?$': 'babel-jest' },
  moduleFileExtensions: ['js', 'mjs', 'cjs', 'jsx', 'ts', 'mts', 'cts', 'tsx', 'json', 'node'],
};

/**
 * Adds GraphQL to a Jest config, and keeps its transformers and its preset.
 *
 * @example module.exports = withGraphql({ preset: 'ts-jest' })
 */
export function withGraphql<Config extends object>(config: Config = {} as Config, options: Options = {}): Config {
  const plain = plainOptions(options, 'Jest cannot pass a function to its workers');
  return extendConfig(config, (given) => withTransformers(given, plain, configFolder()));
}

/** Jest's root is the folder of its config, which it does not tell us. */
function configFolder(): string {
  const [packageJson] = findUp(process.cwd(), ['package.json']);
  return packageJson ? dirname(packageJson) : process.cwd();
}

function withTransformers(config: UsersConfig, given: Options, folder: string): UsersConfig {
  const root = resolve(folder, config.rootDir?.replace('<rootDir>', '.') ?? '.');
  const locate = (name: string) => name.replace('<rootDir>', () => root);
  if (config.projects) {
    return {
      ...config,
      projects: config.projects.map((each) => (typeof each === 'string' ? each : withTransformers(each, given, root))),
    };
  }
  const preset = config.preset ? loadPreset(locate(config.preset), root) : {};
  // As Jest merges them: the user's entries come first, and win.
  const theirs =
    config.transform || preset.transform
      ? { ...config.transform, ...preset.transform, ...config.transform }
      : JEST_DEFAULTS.transform;

  const { extensions } = settingsFor(join(root, 'index.js'), { options: given, cwd: root });

  // next/jest and others have a catch-all for assets, which is no transformer of GraphQL.
  const isClaimed = (ending: string) =>
    Object.keys(theirs).some(
      (pattern) => takes(pattern, ending) && !takes(pattern, '.unheard-of') && !takes(pattern, '.js'),
    );
  const ours = extensions.filter((ending) => !isClaimed(ending));
  const options = ours.length < extensions.length ? { inlineImports: false, ...given } : given;

  const wrapped = Object.entries(theirs).map(([pattern, entry]: [string, Entry]): [string, Entry] => {
    const [transformer, own] = typeof entry === 'string' ? [entry] : entry;
    const isOurs = transformer === TRANSFORMER || transformer === `${PACKAGE_NAME}/jest`;
    if (isOurs || !mayTakeScripts(pattern)) return [pattern, entry];
    const isBabel = /(?:^|[/\\])babel-jest(?:$|[/\\])/.test(transformer);
    return [
      pattern,
      [
        TRANSFORMER,
        { ...options, ...(isBabel ? { babel: own } : { upstream: { name: locate(transformer), options: own, root } }) },
      ],
    ];
  });
  const files: [string, Entry][] = ours.length > 0 ? [[`(?:${anyOf(ours)})$`, [TRANSFORMER, options]]] : [];
  const otherScripts: [string, Entry] = [
    `(?:${anyOf(SCRIPT_EXTENSIONS)})$`,
    [TRANSFORMER, { ...options, upstream: { root } }],
  ];
  const endings = config.moduleFileExtensions ?? preset.moduleFileExtensions ?? JEST_DEFAULTS.moduleFileExtensions;
  return {
    ...config,
    transform: Object.fromEntries([...files, ...wrapped, otherScripts]),
    moduleFileExtensions: [...new Set([...endings, ...extensions.map((ending) => ending.slice(1))])],
  };
}

function loadPreset(name: string, root: string): UsersConfig {
  const file = resolveInstalled([...['', '.cjs', '.mjs'].map((ending) => `${name}/jest-preset${ending}`), name], root);
  return file ? (loadModule(file) as UsersConfig) : {};
}

function takes(pattern: string, ending: string): boolean {
  return new RegExp(pattern).test(`/a${ending}`);
}

/** A pattern may also name a folder, as `src/.+\.ts$` does. So only the endings that it spells out can rule scripts out. */
function mayTakeScripts(pattern: string): boolean {
  const takesScript = (each: string) => SCRIPT_EXTENSIONS.some((ending) => takes(each, ending));
  if (takes(pattern, '.unheard-of')) return takesScript(pattern);
  const tails = Array.from(pattern.matchAll(/\\\./g), ({ index }) => pattern.slice(index));
  try {
    return tails.length === 0 || [pattern, ...tails].some(takesScript);
  } catch {
    // The tail of a group is no pattern.
    return true;
  }
}
