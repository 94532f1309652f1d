import { realpathSync } from 'node:fs';
import { Compilation } from '../compile/Compilation';
import { compileFile } from '../compile/compileFile';
import { compileSite } from '../compile/compileSite';
import type { FinalDocument } from '../compile/FinalDocument';
import { CompileError, type Problem } from '../diagnostics/problem';
import { findExpressions, findFileStatements } from '../find/findSites';
import { macroDeclarations } from '../find/macroUses';
import { mentionsGraphql } from '../find/mayHoldGraphql';
import { loadBabel } from '../javascript/loadBabel';
import { parseScript, readScript, readScriptText } from '../javascript/parseScript';
import { hasGraphqlEnding, type Settings } from '../options/settings';

export interface Analysis {
  readonly documents: readonly FinalDocument[];
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
  readonly kept: readonly Problem[];
  readonly dependencies: ReadonlySet<string>;
}

/** Takes a script or a GraphQL file through the plugin's own steps, short of emitting, and goes on after an error. */
export function analyse(file: string, settings: Settings, code?: string): Analysis {
  const dependencies = new Set<string>();
  const errors: Problem[] = [];
  const kept: Problem[] = [];
  let compilation: Compilation | undefined;
  const attempt = (step: () => unknown) => {
    try {
      step();
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      errors.push(...error.problems);
    }
  };

  attempt(() => {
    const isGraphqlFile = hasGraphqlEnding(file, settings);
    if (!isGraphqlFile && !mentionsGraphql(code ?? readScriptText(file), settings)) return;
    const current = (compilation = new Compilation({
      file,
      settings: { ...settings, emitDeclarations: false },
      dependencies,
    }));
    if (isGraphqlFile) {
      const compiled = compileFile(current, realpathSync.native(file));
      for (const name of compiled.names) attempt(() => compiled.export(name));
      return;
    }
    const script = code === undefined ? readScript(loadBabel(), file) : parseScript(loadBabel(), file, code);
    const sites = [...findFileStatements(script, settings), ...findExpressions(script, current)];
    attempt(() => macroDeclarations(script, sites, current));
    for (const site of sites) {
      attempt(() => {
        const result = compileSite(current, site);
        if (result?.kind === 'kept') kept.push(result.kept);
      });
    }
  });
  return { documents: compilation?.documents ?? [], warnings: compilation?.warnings ?? [], errors, kept, dependencies };
}
