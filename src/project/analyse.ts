import { Compilation } from '../compile/Compilation';
import { compileFile, type CompiledFile } from '../compile/compileFile';
import type { FinalDocument } from '../compile/FinalDocument';
import { planScript, type Plan } from '../compile/planScript';
import { CompileError, type Problem } from '../diagnostics/problem';
import { memoize } from '../disk/memoize';
import { TAGGED_OPERATION } from '../find/lookalikes';
import { mentionsGraphql } from '../find/mayHoldGraphql';
import { isMacroSite, type Site } from '../find/sites';
import { parseScript, readScriptText } from '../javascript/parseScript';
import { hasGraphqlEnding, type Settings } from '../options/settings';

/** How the project's build would compile a file. */
export interface Build {
  readonly settings: Settings;
  /** Which of our entries Babel runs, if any. With only the macro, no other site can fail the build. */
  readonly entry?: 'plugin' | 'macro';
}

export interface Analysis {
  readonly documents: readonly FinalDocument[];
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
  const dependencies = new Set<string>();
  function add(path: string): void {
    dependencies.add(path);
    onRead?.(path);
  }
  const errors: Problem[] = [];
  const kept: Problem[] = [];
  function attempt<Result>(step: () => Result, site?: Site): Result | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      const isOutsideBuild = entry === 'macro' && site !== undefined && !isMacroSite(site);
      (isOutsideBuild || tolerates?.(error) ? kept : errors).push(...error.problems);
      return undefined;
    }
  }

  let compilation: Compilation | undefined;
  const found = attempt((): Pick<Analysis, 'plan' | 'compiled'> => {
    const text = hasGraphqlEnding(file, settings) ? undefined : (code ?? readScriptText(file));
    if (text !== undefined && !mentionsGraphql(text, everyImport(settings)) && !TAGGED_OPERATION.test(text)) return {};
    compilation = new Compilation({ file, settings: { ...settings, emitDeclarations: false }, dependencies: { add } });
    if (text !== undefined) return { plan: planScript(parseScript(file, text), compilation, attempt) };
    const compiled = compileFile(compilation, compilation.files.open(file, code));
    for (const name of compiled.names) attempt(() => compiled.export(name));
    return { compiled };
  });
  for (const result of found?.plan?.results ?? []) if (result.kind === 'kept') kept.push(result.kept);
  return {
    ...found,
    documents: compilation?.documents ?? [],
    warnings: compilation?.warnings ?? [],
    errors,
    kept,
    dependencies,
  };
}

/** An import that is left to the bundler is still worth a look. */
const everyImport = memoize((settings: Settings): Settings => ({ ...settings, inlineImports: true }));
