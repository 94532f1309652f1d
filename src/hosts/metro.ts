import { join, resolve } from 'node:path';
import { canonical } from '../disk/paths';
import { isTypeDefinition, scanDefinitions } from '../document/scanDefinitions';
import type { FileModules } from '../emit/FileModules';
import { readScriptText } from '../javascript/parseScript';
import type { Options } from '../options/Options';
import {
  hasGraphqlEnding,
  isScriptOrComponent,
  needsCompleteDocuments,
  settingsFor,
  type FileHandling,
  type Settings,
} from '../options/settings';
import { analyse } from '../project/analyse';
import { optionsFromBabel, optionsMerger } from '../project/babelOptions';
import { projectFiles, sourceEndings } from '../project/projectFiles';
import { PACKAGE_ROOT } from '../resolve/ownPackage';
import { findInstalled, folderOfPackage, requireFromProject } from '../resolve/requireFromProject';
import { relativeSpecifier } from '../resolve/Resolver';
import { adapterPlugin } from './adapterPlugin';
import { cacheKey, describeResults, filesOfSettings } from './cacheKey';
import { codeOf } from './codeOf';
import { extendConfig } from './extendConfig';
import { compileForMetro, withSaltedKeys, watchMetroProject, type CacheStores } from './metroWatcher';

interface TransformInput {
  filename: string;
  src: string;
  options: { projectRoot?: string };
  plugins?: unknown[];
}

interface Transformer {
  transform(input: TransformInput): unknown;
  getCacheKey?(options?: { projectRoot?: string }): string;
}

/** Each transformer, and the package that brings it along. */
const UPSTREAMS = {
  '@expo/metro-config/babel-transformer': 'expo',
  '@react-native/metro-babel-transformer': '@react-native/metro-config',
  'metro-react-native-babel-transformer': 'react-native',
  'metro-babel-transformer': 'metro',
};

const METRO_ENDINGS = ['js', 'jsx', 'json', 'ts', 'tsx'];

function findUpstream(root: string): Transformer {
  for (const [name, owner] of Object.entries(UPSTREAMS)) {
    const found = findInstalled<Transformer>([name], folderOfPackage(owner, root) ?? root);
    if (found) return found;
  }
  return requireFromProject(Object.keys(UPSTREAMS), root);
}

/** Metro recompiles only the file that changed, so the plugin and the macro must not inline another. */
const adapterFor = (importer: string) => ({
  handleFiles: (): FileHandling => 'modules',
  fileModules: (settings: Settings): FileModules => ({
    format: 'cjs',
    specifierOf: (file) => (hasGraphqlEnding(file, settings) ? relativeSpecifier(importer, file) : undefined),
  }),
});

/** Set by `withGraphql`. Metro's workers get nothing of its config, but they do inherit the environment. */
const UPSTREAM_VARIABLE = 'GRAPHQL_PRECOMPILE_UPSTREAM';

/** So that `withGraphql` does not wrap a transformer of ours in another. */
const ownTransforms = new WeakSet<object>();

/** A Metro transformer that makes modules of GraphQL files, and hands everything to the project's own transformer. */
export function createTransformer({
  upstream,
  ...options
}: Options & { upstream?: Transformer | string } = {}): Required<Transformer> {
  const withOwnOptions = optionsMerger(options);
  const plugin = [adapterPlugin, { options, adapterFor }];

  function upstreamOf(root: string): Transformer {
    const wanted = upstream ?? process.env[UPSTREAM_VARIABLE];
    return typeof wanted === 'object'
      ? wanted
      : (upstream = wanted ? requireFromProject<Transformer>([wanted], root) : findUpstream(root));
  }

  function settingsOf(file: string, cwd: string): Settings {
    return settingsFor(file, withOwnOptions(optionsFromBabel(file, cwd)));
  }

  const transformer: Required<Transformer> = {
    transform(input) {
      const root = input.options.projectRoot ?? process.cwd();
      const file = resolve(root, input.filename);
      const settings = isScriptOrComponent(file) ? undefined : settingsOf(file, root);
      const isGraphql = settings && hasGraphqlEnding(file, settings);
      const src = isGraphql ? codeOf(compileForMetro(file, settings, input.src)) : input.src;
      return upstreamOf(root).transform({ ...input, src, plugins: [...(input.plugins ?? []), plugin] });
    },

    // Metro has one key for a whole run, so it covers whatever cannot be a module import. Only its main process asks.
    getCacheKey(keyOptions) {
      const root = keyOptions?.projectRoot ?? process.cwd();
      const findSettings = () => settingsOf(join(root, 'index.js'), root);
      const settings = findSettings();
      watchMetroProject(root, findSettings);
      const values = [upstreamOf(root).getCacheKey?.(keyOptions), settings, copiedResults(root, settings)];
      return cacheKey(values, filesOfSettings(settings));
    },
  };
  ownTransforms.add(transformer.transform);
  return transformer;
}

/** All that may be copied from one module into another, or that a hook may have changed. */
function copiedResults(root: string, settings: Settings): unknown[] {
  const copiesAll = needsCompleteDocuments(settings) || settings.visitors;
  return projectFiles(canonical(root), sourceEndings(settings)).flatMap((file) => {
    const text = readScriptText(file);
    const isScript = isScriptOrComponent(file);
    if (!copiesAll && !isScript) {
      return scanDefinitions(text).some(isTypeDefinition) ? text : [];
    }
    // The macro copies imported strings.
    if (!copiesAll && !(/[./]macro["']/.test(text) && text.includes('${'))) return [];
    const analysis = analyse(file, { settings });
    const isAffected =
      analysis.documents.length > 0 && (copiesAll || [...analysis.dependencies].some(isScriptOrComponent));
    return isAffected ? [file, describeResults(analysis)] : [];
  });
}

interface MetroConfig {
  projectRoot?: string;
  resolver?: { sourceExts?: readonly string[] };
  transformer?: { babelTransformerPath?: string };
  cacheStores?: CacheStores;
}

/**
 * Adds GraphQL to a Metro config, and keeps its transformer.
 *
 * @example module.exports = withGraphql(getDefaultConfig(__dirname))
 */
export function withGraphql<Config extends object>(config: Config): Config {
  return extendConfig(config, (given: MetroConfig) => {
    const { projectRoot: root = process.cwd(), resolver, transformer, cacheStores } = given;
    const { extensions } = settingsFor(join(root, 'index.js'), { options: {}, cwd: root });
    const endings = [...(resolver?.sourceExts ?? METRO_ENDINGS), ...extensions.map((ending) => ending.slice(1))];
    const theirs = transformer?.babelTransformerPath;
    const isOurs = theirs && ownTransforms.has(requireFromProject<Transformer>([theirs], root).transform);
    if (theirs && !isOurs) process.env[UPSTREAM_VARIABLE] = theirs;
    return {
      ...given,
      resolver: { ...resolver, sourceExts: [...new Set(endings)] },
      transformer: {
        ...transformer,
        // Metro 0.88 asks its shared results before any cache store, so it would not see our salt.
        unstable_shareTransformResults: false,
        babelTransformerPath: isOurs ? theirs : join(PACKAGE_ROOT, 'dist/hosts/metro.js'),
      },
      cacheStores: withSaltedKeys(cacheStores),
    };
  });
}

export const { transform, getCacheKey } = createTransformer();
