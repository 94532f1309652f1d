import { extname } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import type { FileModules } from '../emit/FileModules';
import type { Options } from '../options/Options';
import { hasGraphqlEnding, settingsFor, type Settings } from '../options/settings';
import { optionsFromBabel, optionsMerger } from '../project/babelOptions';
import { compileModule } from '../project/compileModule';
import { runtimeSpecifier } from '../resolve/ownPackage';
import { requireFromProject } from '../resolve/requireFromProject';
import { relativeSpecifier } from '../resolve/Resolver';
import { adapterPlugin } from './adapterPlugin';
import { moduleKey } from './cacheKey';
import { codeOf } from './codeOf';
import { aroundTransformer, type Upstream } from './jestAround';
import { withGraphql } from './jestConfig';
import type { JestConfig, Transformer, TransformOptions } from './jestTypes';

interface BabelJest {
  createTransformer?(options: object): Transformer;
  default?: BabelJest;
}

type TransformerOptions = Options & {
  babel?: { plugins?: unknown[]; excludeJestPreset?: boolean };
  /** Set by `withGraphql`: the transformer that takes scripts in place of babel-jest. */
  upstream?: Upstream;
};

/** A Jest transformer for GraphQL files and scripts. Scripts go to babel-jest, with the options in `babel`. */
function createTransformer({ babel = {}, upstream, ...options }: TransformerOptions = {}): Transformer {
  // Only Jest passes this, and it awaits the result.
  if (upstream) return aroundTransformer(upstream, options) as Transformer;
  const withOwnOptions = optionsMerger(options);
  let babelJest: Transformer | undefined;
  let current: TransformOptions;

  function scripts(transformOptions: TransformOptions): Transformer {
    current = transformOptions;
    if (babelJest) return babelJest;
    const module = requireFromProject<BabelJest>(['babel-jest'], current.config.rootDir);
    const adapterFor = (file: string) => ({ fileModules: (settings: Settings) => modulesFor(file, settings, current) });
    const plugins = [...(babel.plugins ?? []), [adapterPlugin, { options, adapterFor }]];
    return (babelJest = (module.createTransformer ?? module.default!.createTransformer!)({ ...babel, plugins }));
  }

  function settingsOf(file: string, { cwd, rootDir }: JestConfig, onRead?: (path: string) => void): Settings {
    const { excludeJestPreset: _, ...forBabel } = babel;
    // As babel-jest does, Babel's root is Jest's, wherever Jest was started.
    return settingsFor(
      file,
      withOwnOptions(optionsFromBabel(file, cwd, { root: rootDir, ...(forBabel as object) })),
      onRead,
    );
  }

  /** A file is inlined after all if Jest would not bring it here, or if it would get other options than its importer. */
  function modulesFor(
    importer: string,
    settings: Settings,
    { config, supportsStaticESM }: TransformOptions,
  ): FileModules {
    const transformerOf = (file: string) => {
      const [, path, given] = config.transform?.find(([pattern]) => new RegExp(pattern).test(file)) ?? [];
      return JSON.stringify([path, { ...given, babel: undefined }]);
    };
    const matches = (patterns: readonly string[] = [], text: string) =>
      patterns.some((each) => new RegExp(each).test(text));
    return {
      format: supportsStaticESM ? 'esm' : 'cjs',
      specifierOf(file) {
        const specifier = relativeSpecifier(importer, file);
        const isModule =
          settings.trackFiles &&
          hasGraphqlEnding(file, settings) &&
          transformerOf(file) === transformerOf(importer) &&
          !matches(config.transformIgnorePatterns, file) &&
          !matches(
            config.moduleNameMapper?.map(([pattern]) => pattern),
            specifier,
          ) &&
          Boolean(supportsStaticESM) ===
            Boolean(supportsStaticESM && config.extensionsToTreatAsEsm?.includes(extname(file))) &&
          isDeepStrictEqual(settingsOf(file, config), settingsOf(importer, config));
        return isModule ? specifier : undefined;
      },
    };
  }

  return {
    canInstrument: true,

    getCacheKey(source, file, transformOptions) {
      const { config, supportsStaticESM } = transformOptions;
      const innerKey = hasGraphqlEnding(file, settingsOf(file, config))
        ? `${supportsStaticESM} ${source}`
        : scripts(transformOptions).getCacheKey!(source, file, transformOptions);
      return moduleKey(file, source, innerKey, (onRead) => settingsOf(file, config, onRead));
    },

    process(code, file, transformOptions) {
      const settings = settingsOf(file, transformOptions.config);
      if (!hasGraphqlEnding(file, settings)) return scripts(transformOptions).process(code, file, transformOptions);
      const format = transformOptions.supportsStaticESM ? 'esm' : 'cjs';
      const runtime = runtimeSpecifier(file);
      return { code: codeOf(compileModule({ file, source: code, options: settings }, { format, runtime })) };
    },
  };
}

const { canInstrument, getCacheKey, process } = createTransformer();

export = { createTransformer, canInstrument, getCacheKey, process, withGraphql };
