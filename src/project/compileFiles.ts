import { extname, join, relative } from 'node:path';
import { startOfFile } from '../diagnostics/place';
import { fail, type Problem } from '../diagnostics/problem';
import { UsageError } from '../diagnostics/UsageError';
import { commonFolder, pathFrom, shortPath } from '../disk/paths';
import { isFile } from '../disk/stat';
import { BANNER, isGenerated, writeIfChanged } from '../disk/write';
import type { ModuleFormat } from '../javascript/moduleFormat';
import type { Output } from '../options/Options';
import { withOutput } from '../options/settings';
import { count } from '../util/count';
import { resultOf } from './CommandResult';
import type { CommandResult } from './commandTypes';
import { compileModule } from './compileModule';
import { unloadedConfigs, type SourceScope } from './scope';
import { setupNotices } from './setupNotices';
import { findSources, forEachFile } from './sources';

export interface CompileFlags {
  /** Without it, there must be one file, and nothing is written. */
  readonly outDir?: string;
  readonly output?: Output;
  readonly module?: ModuleFormat;
  readonly keepExtension?: boolean;
}

interface CompileData {
  /** The code for each GraphQL file. */
  readonly modules: ReadonlyMap<string, string>;
}

/** Turns GraphQL files into modules. It writes all of them or none. */
export function compileFiles(scope: SourceScope, flags: CompileFlags): CompileData & CommandResult {
  const { cwd } = scope;
  const { outDir, module: format = 'esm', keepExtension = false } = flags;
  const modules = new Map<string, string>();
  return resultOf<CompileData>(scope, { modules }, () => {
    const notices = setupNotices(scope);
    const { files } = findSources(scope, 'graphql');
    if (!outDir && files.length !== 1) {
      throw new UsageError(`--out-dir DIR is required for ${count(files.length, 'file')}.`);
    }
    const warnings: Problem[] = [];
    const errors = forEachFile(scope, files, (file, { settings }) => {
      const options = withOutput(settings, flags.output ?? settings.output);
      const result = compileModule({ file, options }, { format, otherwise: 'graphql' });
      if (result.error) throw result.error;
      modules.set(file, `${BANNER}\n${result.output!.code}`);
      warnings.push(...result.warnings);
    });
    if (outDir && errors.length === 0) {
      for (const [target, file] of targetsOf(files, pathFrom(cwd, outDir), keepExtension, cwd)) {
        writeIfChanged(target, modules.get(file)!);
      }
    }
    return { modules, errors, warnings: [...unloadedConfigs(scope).values(), ...warnings], notices };
  });
}

/** Mirrors the files from the deepest folder that holds them all. It fails before anything is written. */
function targetsOf(
  files: readonly string[],
  outDir: string,
  keepsExtension: boolean,
  cwd: string,
): Map<string, string> {
  const root = commonFolder(files.length > 0 ? files : [outDir]);
  if (!root) throw new UsageError('The files are on more than one drive. Compile those of each drive on their own.');
  const targets = new Map<string, string>();
  for (const file of files) {
    const path = relative(root, file);
    const target = join(outDir, `${keepsExtension ? path : path.slice(0, -extname(path).length)}.js`);
    const rival = targets.get(target) ?? (isFile(target) && !isGenerated(target) ? target : undefined);
    if (rival) {
      fail(
        'would-overwrite',
        startOfFile(file),
        `Writing ${shortPath(cwd, target)} would lose ${shortPath(cwd, rival)}. Use --keep-extension or another --out-dir.`,
      );
    }
    targets.set(target, file);
  }
  return targets;
}
