import { CompileError } from '../diagnostics/problem';
import { isFragment, operationNamesIn, scanDefinitions } from '../document/scanDefinitions';
import { findExpressions, findFileStatements } from '../find/findSites';
import { macroDeclarations } from '../find/macroUses';
import { isMacroSite, isOptional, type Site } from '../find/sites';
import type { ModuleFormat } from '../javascript/moduleFormat';
import type { Path } from '../javascript/Path';
import { roughText, textArgumentOf } from '../javascript/roughText';
import type { Script } from '../javascript/Script';
import { holdsImpliedTag } from '../link/interpolations';
import { packageFolderOf } from '../resolve/packages';
import type { Compilation } from './Compilation';
import { compileSite, type SiteResult } from './compileSite';
import { whyTagCannotBeKept } from './compileTag';
import type { Host } from './runPipeline';

/** All that is decided about a script. Nothing is edited until this exists, so an error leaves the script whole. */
export interface Plan {
  readonly script: Script;
  readonly format: ModuleFormat;
  readonly compilation: Compilation;
  readonly sites: readonly Site[];
  /** A site that has failed, or that was skipped, has none. */
  readonly results: readonly SiteResult[];
  readonly macroDeclarations: readonly Path[];
}

/** Runs each step that can fail. One that catches the error lets the plan go on to the next site. */
export type Attempt = <Result>(step: () => Result, site?: Site) => Result | undefined;

/** Find, link, check and transform. The macro takes only its own sites. */
export function planScript(
  script: Script,
  compilation: Compilation,
  { attempt = (step) => step(), isTypeChecked, copiesFrom }: Host,
): Omit<Plan, 'format'> {
  const mayCopyFrom = (file: string) =>
    copiesFrom === 'own-package' ? packageFolderOf(file) === packageFolderOf(script.file) : copiesFrom !== 'nowhere';
  const isTaken = (site: Site) => {
    if (isTypeChecked && isOptional(site)) return false;
    if (site.kind !== 'dialect') return true;
    return site.use === 'check' ? compilation.isDryRun : !site.copiedModule || mayCopyFrom(site.copiedModule);
  };
  const expressions = findExpressions(script, compilation).filter(isTaken);
  const sites: Site[] = compilation.macroSource
    ? expressions.filter(isMacroSite)
    : [...findFileStatements(script, compilation), ...expressions];
  return {
    script,
    compilation,
    sites,
    macroDeclarations: attempt(() => macroDeclarations(script, sites, compilation)) ?? [],
    results: sites.flatMap((site) => attempt(() => compileOrLeave(compilation, site), site) ?? []),
  };
}

function compileOrLeave(compilation: Compilation, site: Site): SiteResult | undefined {
  try {
    const result = compileSite(compilation, site);
    if (result?.kind === 'tag' && isOptional(site)) compilation.optional.add(result.document);
    return result;
  } catch (error) {
    if (!(error instanceof CompileError) || !mayBeLeft(compilation, site)) throw error;
    const outcome = site.kind === 'dialect' && site.use === 'check' ? '' : ' The document is left to run time.';
    const text = roughText(textArgumentOf(site.path) ?? site.path);
    const scanned = scanDefinitions(text);
    const hasOnlyFragments = scanned.length > 0 && scanned.every(isFragment);
    compilation.skip(error.problems, { outcome, withoutId: hasOnlyFragments ? undefined : operationNamesIn(text) });
    return undefined;
  }
}

/** What we took on unasked must not fail a build, nor by way of a tag that interpolates it. */
function mayBeLeft(compilation: Compilation, site: Site): boolean {
  if (isOptional(site)) return true;
  if (site.kind !== 'tag' || whyTagCannotBeKept(compilation, site)) return false;
  return holdsImpliedTag(compilation, { kind: 'tag', site });
}
