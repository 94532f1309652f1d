import { Compilation } from '../compile/Compilation';
import { compileFile } from '../compile/compileFile';
import type { FinalDocument } from '../compile/FinalDocument';
import { planScript } from '../compile/planScript';
import { CompileError, type Problem } from '../diagnostics/problem';
import { mentionsGraphql } from '../find/mayHoldGraphql';
import { isMacroSite, type Site } from '../find/sites';
import { parseScript, readScript, readScriptText } from '../javascript/parseScript';
import { hasGraphqlEnding, type Settings } from '../options/settings';

export interface Analysis {
  readonly documents: readonly FinalDocument[];
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
  readonly kept: readonly Problem[];
  readonly dependencies: ReadonlySet<string>;
}

interface AnalysisInput {
  readonly settings: Settings;
  readonly code?: string;
  /** The build compiles only the macro, so no other site can fail it. */
  readonly isMacroOnly?: boolean;
}

/** Takes a script or a GraphQL file through the plugin's own steps, short of emitting, and goes on after an error. */
export function analyse(file: string, { settings, code, isMacroOnly }: AnalysisInput): Analysis {
  const dependencies = new Set<string>();
  const errors: Problem[] = [];
  const kept: Problem[] = [];
  let compilation: Compilation | undefined;
  function attempt<Result>(step: () => Result, site?: Site): Result | undefined {
    try {
      return step();
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      (isMacroOnly && site && !isMacroSite(site) ? kept : errors).push(...error.problems);
      return undefined;
    }
  }

  attempt(() => {
    const isGraphqlFile = hasGraphqlEnding(file, settings);
    if (!isGraphqlFile && !mentionsGraphql(code ?? readScriptText(file), settings)) return;
    compilation = new Compilation({ file, settings: { ...settings, emitDeclarations: false }, dependencies });
    if (isGraphqlFile) {
      const compiled = compileFile(compilation, compilation.files.open(file, code));
      for (const name of compiled.names) attempt(() => compiled.export(name));
      return;
    }
    const script = code === undefined ? readScript(file) : parseScript(file, code);
    for (const result of planScript(script, compilation, attempt).results) {
      if (result.kind === 'kept') kept.push(result.kept);
    }
  });
  return { documents: compilation?.documents ?? [], warnings: compilation?.warnings ?? [], errors, kept, dependencies };
}
