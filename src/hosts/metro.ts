import { join, resolve } from 'node:path';
import { FILES_ARE_MODULES } from '../babel/Job';
import { findFiles } from '../disk/glob';
import { fileModule, openFile } from '../emit/fileModule';
import { canLinkAtRunTime, linkedFileModule } from '../emit/linkedFileModule';
import { mentionsGraphql } from '../find/mayHoldGraphql';
import { readScriptText } from '../javascript/parseScript';
import { loadHooks } from '../options/hooks';
import type { Options } from '../options/Options';
import { hasGraphqlEnding, needsCompleteDocuments, settingsFor, type Settings } from '../options/settings';
import { optionsFromBabel } from '../project/babelOptions';
import { projectFiles, sourceEndings } from '../project/projectFiles';
import { cacheKey } from './cacheKey';
import { requireFromProject } from './requireFromProject';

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

const UPSTREAMS = [
  '@expo/metro-config/babel-transformer',
  '@react-native/metro-babel-transformer',
  'metro-react-native-babel-transformer',
  'metro-babel-transformer',
];

/** Metro recompiles only the file that changed, so the plugin and the macro must not inline another. */
const markFilesAsModules = () => ({ pre: (file: Map<string, boolean>) => void file.set(FILES_ARE_MODULES, true) });

/** A Metro transformer that makes modules of GraphQL files, and hands everything to the project's own transformer. */
export function createTransformer({
  upstream,
  ...options
}: Options & { upstream?: Transformer | string } = {}): Required<Transformer> {
  function upstreamOf(root: string): Transformer {
    return typeof upstream === 'object'
      ? upstream
      : (upstream = requireFromProject<Transformer>(upstream ? [upstream] : UPSTREAMS, root));
  }

  function settingsOf(file: string, cwd: string, onRead?: (path: string) => void): Settings {
    return settingsFor(
      file,
      { options: { ...(optionsFromBabel(file, cwd).options as object), ...options }, cwd },
      onRead,
    );
  }

  return {
    transform(input) {
      const root = input.options.projectRoot ?? process.cwd();
      const file = resolve(root, input.filename);
      const settings = /\.[cm]?[jt]sx?$/.test(file) ? undefined : settingsOf(file, root);
      const src = settings && hasGraphqlEnding(file, settings) ? moduleFor(file, settings) : input.src;
      return upstreamOf(root).transform({ ...input, src, plugins: [...(input.plugins ?? []), markFilesAsModules] });
    },

    // Metro has one key for a whole run, so it covers whatever cannot be a module import.
    getCacheKey(keyOptions) {
      const root = keyOptions?.projectRoot ?? process.cwd();
      const paths: string[] = [];
      const settings = settingsOf(join(root, 'index.js'), root, (path) => paths.push(path));
      loadHooks(settings, (path) => paths.push(path));
      const globbed = [settings.schema, settings.fragments].flatMap((globs) => (globs ? findFiles(globs) : []));
      return cacheKey(upstreamOf(root).getCacheKey?.(keyOptions) ?? '', settings, [
        ...paths,
        ...globbed,
        ...copiedFiles(root, settings),
      ]);
    },
  };
}

function moduleFor(file: string, settings: Settings): string {
  const { compilation, compiled } = openFile(file, settings, new Set());
  compilation.reportWarnings();
  return canLinkAtRunTime(compilation, compiled)
    ? linkedFileModule(compilation, compiled)
    : fileModule(compilation, compiled, 'cjs');
}

/** The files whose text may be copied into another module. */
function copiedFiles(root: string, settings: Settings): string[] {
  if (!needsCompleteDocuments(settings)) {
    return projectFiles(root, settings.extensions).filter((file) =>
      /^\s*(?:type|input|enum|scalar|interface|union|extend)\s+\w/m.test(readScriptText(file)),
    );
  }
  return projectFiles(root, sourceEndings(settings)).filter((file) => {
    return (
      hasGraphqlEnding(file, settings) ||
      mentionsGraphql(readScriptText(file), settings) ||
      /\bfragment\s+\w+\s+on\b/.test(readScriptText(file))
    );
  });
}

export const { transform, getCacheKey } = createTransformer();
