import type { CompiledFile } from '../compile/compileFile';
import type { FinalDocument } from '../compile/FinalDocument';
import type { Attempt, Plan } from '../compile/planScript';
import { runPipeline } from '../compile/runPipeline';
import { CompileError, type Problem } from '../diagnostics/problem';
import { isMacroSite, type Site } from '../find/sites';
import type { Settings } from '../options/settings';

/** How the project's build would compile a file. */
export interface Build {
  readonly settings: Settings;
  /** Which of our entries Babel runs, if any. With only the macro, no other site can fail the build. */
  readonly entry?: 'plugin' | 'macro';
}

export interface Analysis {
  readonly documents: readonly FinalDocument[];
  /** Those of `documents` that we took on unasked. */
  readonly optional: ReadonlySet<FinalDocument>;
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
  readonly kept: readonly Problem[];
  readonly dependencies: ReadonlySet<string>;
  /** For a script that mentions GraphQL. */
  readonly plan?: Plan;
  /** For a GraphQL file. */
  readonly compiled?: CompiledFile;
}

interface AnalysisOptions {
  /** The text that a host has for the file. */
  readonly code?: string;
  /** Hears of each dependency at once, and so also before a wrong option is thrown. */
  readonly onRead?: (path: string) => void;
  /** Whether an error just leaves its tag out. */
  readonly tolerates?: (error: CompileError) => boolean;
}

/** Takes a script or a GraphQL file through the plugin's own steps, short of emitting, and goes on after an error. */
export function analyse(file: string, { settings, entry }: Build, options: AnalysisOptions = {}): Analysis {
  const { code, tolerates, onRead } = options;
  const errors: Problem[] = [];
  const kept: Problem[] = [];
  function record(error: unknown, site?: Site): undefined {
    if (!(error instanceof CompileError)) throw error;
    const isOutsideBuild = entry === 'macro' && site !== undefined && !isMacroSite(site);
    (isOutsideBuild || tolerates?.(error) ? kept : errors).push(...error.problems);
  }
  const attempt: Attempt = (step, site) => {
    try {
      return step();
    } catch (error) {
      return record(error, site);
    }
  };

  const outcome = runPipeline<Pick<Analysis, 'plan' | 'compiled'>>(
    { file, source: code, options: settings },
    { attempt, onRead, isDryRun: true, otherwise: 'script' },
    {
      script: (plan) => ({ plan }),
      graphqlFile(compiled) {
        for (const name of compiled.names) attempt(() => compiled.export(name));
        return { compiled };
      },
    },
  );
  const { output, error, dependencies, warnings } = outcome;
  if (error) record(error);
  for (const result of output?.plan?.results ?? []) if (result.kind === 'kept') kept.push(result.kept);
  const { documents = [], optional = new Set<FinalDocument>() } = (output?.plan ?? output?.compiled)?.compilation ?? {};
  return { ...output, documents, optional, warnings, errors, kept, dependencies };
}
