import { extname, join, relative } from 'node:path';
import { startOfFile } from '../diagnostics/place';
import { fail, type Problem } from '../diagnostics/problem';
import { commonFolder, pathFrom } from '../disk/paths';
import { isFile } from '../disk/stat';
import { BANNER, isGenerated, writeIfChanged } from '../disk/write';
import type { ModuleFormat } from '../javascript/moduleFormat';
import { OUTPUTS, type Output } from '../options/Options';
import { withOutput } from '../options/settings';
import { compileModule } from '../project/compileModule';
import { unloadedConfigs } from '../project/scope';
import { findSources, forEachFile } from '../project/sources';
import { count } from '../util/count';
import { EXIT, UsageError, type Command } from './Command';
import { printProblems } from './printProblems';
import { shortPath } from './report';

export const compile: Command = {
  summary: 'Turn GraphQL files into JavaScript modules.',
  flags: {
    'out-dir': { argument: 'DIR', description: 'Where to write them. Without it, one file is printed.' },
    output: { choices: OUTPUTS, description: 'Default: the option output.' },
    module: { choices: ['esm', 'cjs'], description: 'Default: esm.' },
    'keep-extension': { description: 'Write q.graphql.js and not q.js.' },
  },

  run(scope, flags) {
    const outDir = flags['out-dir'] as string | undefined;
    const { files } = findSources(scope, 'graphql');
    if (!outDir && files.length !== 1) {
      throw new UsageError(`--out-dir DIR is required for ${count(files.length, 'file')}.`);
    }

    const modules = new Map<string, string>();
    const warning: Problem[] = [];
    const errors = forEachFile(scope, files, (file, { settings }) => {
      const { output, error, warnings } = compileModule(
        { file, options: withOutput(settings, (flags.output as Output | undefined) ?? settings.output) },
        { format: (flags.module ?? 'esm') as ModuleFormat, otherwise: 'graphql' },
      );
      if (error) throw error;
      modules.set(file, `${BANNER}\n${output!.code}`);
      warning.push(...warnings);
    });
    printProblems({ warning: [...unloadedConfigs(scope).values(), ...warning], error: errors });
    if (errors.length > 0) return EXIT.problems;

    if (!outDir) {
      process.stdout.write(modules.get(files[0]!)!);
      return EXIT.fine;
    }
    for (const [target, file] of targetsOf(files, pathFrom(scope.cwd, outDir), Boolean(flags['keep-extension']))) {
      writeIfChanged(target, modules.get(file)!);
    }
    console.log(`Compiled ${count(files.length, 'file')} to ${outDir}.`);
    return EXIT.fine;
  },
};

/** Mirrors the files from the deepest folder that holds them all. It fails before anything is written. */
function targetsOf(files: readonly string[], outDir: string, keepsExtension: boolean): Map<string, string> {
  const root = commonFolder(files.length > 0 ? files : [outDir]);
  if (!root) throw new UsageError('The files are on more than one drive. Compile those of each drive on their own.');
  const targets = new Map<string, string>();
  for (const file of files) {
    const path = relative(root, file);
    const target = join(outDir, `${keepsExtension ? path : path.slice(0, -extname(path).length)}.js`);
    const rival = targets.get(target) ?? (isFile(target) && !isGenerated(target) ? target : undefined);
    if (rival) {
      fail(
        startOfFile(file),
        `Writing ${shortPath(target)} would lose ${shortPath(rival)}. Use --keep-extension or another --out-dir.`,
      );
    }
    targets.set(target, file);
  }
  return targets;
}
