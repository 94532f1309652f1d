import type { NodePath } from '@babel/core';
import { findExpressions, findFileStatements } from '../find/findSites';
import { macroDeclarations } from '../find/macroUses';
import { isMacroSite, type Site } from '../find/sites';
import type { Script } from '../javascript/Script';
import type { LinkerInput } from '../link/Linker';
import { Compilation } from './Compilation';
import { compileSite, type SiteResult } from './compileSite';

/** All that is decided about a script. Nothing is edited until this exists, so an error leaves the script whole. */
export interface Plan {
  readonly script: Script;
  readonly compilation: Compilation;
  readonly results: readonly SiteResult[];
  readonly macroDeclarations: readonly NodePath[];
}

/** Find, link, check and transform. The macro takes only its own sites. */
export function planScript(
  script: Script,
  input: Omit<LinkerInput, 'babel' | 'file'>,
  scope: 'statements' | 'all' = 'all',
): Plan {
  const compilation = new Compilation({ ...input, babel: script.babel, file: script.file });
  const expressions = scope === 'all' ? findExpressions(script, input) : [];
  const sites: Site[] = input.macroSource
    ? expressions.filter(isMacroSite)
    : [...findFileStatements(script, input.settings), ...expressions];
  return {
    script,
    compilation,
    macroDeclarations: scope === 'all' ? macroDeclarations(script, sites, input) : [],
    results: sites.flatMap((site) => compileSite(compilation, site) ?? []),
  };
}
