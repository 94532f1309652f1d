import { fileModule, openFile } from '../emit/fileModule';
import type { Options } from '../options/Options';
import { hasGraphqlEnding, settingsFor, type Settings } from '../options/settings';
import { analyse } from '../project/analyse';
import { optionsFromBabel } from '../project/babelOptions';
import { cacheKey } from './cacheKey';
import { requireFromProject } from './requireFromProject';

interface TransformOptions {
  config: { rootDir: string; cwd: string };
  supportsStaticESM?: boolean;
}

interface Transformer {
  canInstrument?: boolean;
  getCacheKey(source: string, file: string, options: TransformOptions): string;
  process(source: string, file: string, options: TransformOptions): { code: string };
}

interface BabelJest {
  createTransformer?(options: object): Transformer;
  default?: BabelJest;
}

/** A Jest transformer for GraphQL files and scripts. Scripts go to babel-jest, with the options in `babel`. */
function createTransformer({ babel = {}, ...options }: Options & { babel?: object } = {}): Transformer {
  let babelJest: Transformer | undefined;
  function scripts({ config }: TransformOptions): Transformer {
    const module = requireFromProject<BabelJest>(['babel-jest'], config.rootDir);
    return (babelJest ??= (module.createTransformer ?? module.default!.createTransformer!)(babel));
  }

  function settingsOf(file: string, { config }: TransformOptions, dependencies = new Set<string>()): Settings {
    const fromBabel = optionsFromBabel(file, config.cwd, babel).options as object;
    return settingsFor(file, { options: { ...fromBabel, ...options }, cwd: config.cwd }, (path) =>
      dependencies.add(path),
    );
  }

  return {
    canInstrument: true,

    // Jest asks for the key before it transforms, so the files that a transform would read are worked out here.
    getCacheKey(source, file, transformOptions) {
      const configFiles = new Set<string>();
      const settings = settingsOf(file, transformOptions, configFiles);
      const innerKey = hasGraphqlEnding(file, settings)
        ? `${transformOptions.supportsStaticESM}`
        : scripts(transformOptions).getCacheKey(source, file, transformOptions);
      return cacheKey(innerKey, settings, [
        file,
        ...configFiles,
        ...analyse(file, { settings, code: source }).dependencies,
      ]);
    },

    process(source, file, transformOptions) {
      const settings = settingsOf(file, transformOptions);
      if (!hasGraphqlEnding(file, settings)) return scripts(transformOptions).process(source, file, transformOptions);
      const { compilation, compiled } = openFile(file, settings, new Set());
      compilation.reportWarnings();
      return { code: fileModule(compilation, compiled, transformOptions.supportsStaticESM ? 'esm' : 'cjs') };
    },
  };
}

const { canInstrument, getCacheKey, process } = createTransformer();

export = { createTransformer, canInstrument, getCacheKey, process };
