import { join, resolve } from 'node:path';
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
import { optionsFromBabel } from '../project/babelOptions';
import { compileModule } from '../project/compileModule';
import { projectFiles, sourceEndings } from '../project/projectFiles';
import { runtimeSpecifier } from '../resolve/ownPackage';
import { findInstalled, folderOfPackage, requireFromProject } from '../resolve/requireFromProject';
import { relativeSpecifier } from '../resolve/Resolver';
import { adapterPlugin, optionsMerger } from './adapterPlugin';
import { cacheKey, describeResults, filesOfSettings } from './cacheKey';
import { codeOf } from './codeOf';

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

function findUpstream(root: string): Transformer {
  for (const [name, owner] of Object.entries(UPSTREAMS)) {
    const found = findInstalled<Transformer>([name], folderOfPackage(owner, root) ?? root);
    if (found) return found;
  }
  return requireFromProject(Object.keys(UPSTREAMS), root);
}

/** Metro recompiles only the file that changed, so the plugin and the macro must not inline another. */
const adapterFor = (importer: string) => ({
  missesEdits: true,
  handleFiles: (): FileHandling => 'modules',
  fileModules: (settings: Settings): FileModules => ({
    format: 'cjs',
    specifierOf: (file) => (hasGraphqlEnding(file, settings) ? relativeSpecifier(importer, file) : undefined),
  }),
});

/** A Metro transformer that makes modules of GraphQL files, and hands everything to the project's own transformer. */
export function createTransformer({
  upstream,
  ...options
}: Options & { upstream?: Transformer | string } = {}): Required<Transformer> {
  const withOwnOptions = optionsMerger(options);
  const plugin = [adapterPlugin, { options, adapterFor }];

  function upstreamOf(root: string): Transformer {
    return typeof upstream === 'object'
      ? upstream
      : (upstream = upstream ? requireFromProject<Transformer>([upstream], root) : findUpstream(root));
  }

  function settingsOf(file: string, cwd: string): Settings {
    return settingsFor(file, withOwnOptions(optionsFromBabel(file, cwd)));
  }

  return {
    transform(input) {
      const root = input.options.projectRoot ?? process.cwd();
      const file = resolve(root, input.filename);
      const settings = isScriptOrComponent(file) ? undefined : settingsOf(file, root);
      const src = settings && hasGraphqlEnding(file, settings) ? moduleFor(file, input.src, settings) : input.src;
      return upstreamOf(root).transform({ ...input, src, plugins: [...(input.plugins ?? []), plugin] });
    },

    // Metro has one key for a whole run, so it covers whatever cannot be a module import.
    getCacheKey(keyOptions) {
      const root = keyOptions?.projectRoot ?? process.cwd();
      const settings = settingsOf(join(root, 'index.js'), root);
      const values = [upstreamOf(root).getCacheKey?.(keyOptions), settings, copiedResults(root, settings)];
      return cacheKey(values, filesOfSettings(settings));
    },
  };
}

function moduleFor(file: string, code: string, settings: Settings): string {
  return codeOf(
    compileModule(
      { file, source: code, options: settings },
      { format: 'linked', runtime: runtimeSpecifier({ file, code: '' }) },
    ),
  );
}

/** All that may be copied from one module into another, or that a hook may have changed. */
function copiedResults(root: string, settings: Settings): unknown[] {
  if (needsCompleteDocuments(settings) || settings.visitors) {
    return projectFiles(root, sourceEndings(settings)).flatMap((file) => {
      const analysis = analyse(file, { settings });
      return analysis.documents.length > 0 ? [file, describeResults(analysis)] : [];
    });
  }
  const texts = projectFiles(root, settings.extensions).map(readScriptText);
  return texts.filter((text) => /^\s*(?:type|input|enum|scalar|interface|union|extend)\s+\w/m.test(text));
}

export const { transform, getCacheKey } = createTransformer();
