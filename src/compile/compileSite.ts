import type { DocumentSite, FileExpression, FileSite, FileStatement, Site } from '../find/sites';
import { exportTable } from '../javascript/exportTable';
import { plainString } from '../javascript/syntax';
import type { Kept } from '../link/interpolations';
import { importedGraphqlFile } from '../resolve/importedGraphqlFile';
import type { Compilation } from './Compilation';
import { compileDialect } from './compileDialect';
import { compileFile, type CompiledFile, type FileValue } from './compileFile';
import { compileTag } from './compileTag';
import type { FinalDocument } from './FinalDocument';

export interface TagResult {
  readonly kind: 'tag';
  readonly site: DocumentSite;
  readonly document: FinalDocument;
}

export interface ExpressionResult {
  readonly kind: 'expression';
  readonly site: FileExpression;
  readonly file: string;
  readonly value: FileValue;
}

export interface StatementResult {
  readonly kind: 'statement';
  readonly site: FileStatement;
  readonly file: string;
  /** By local name for an import, and by exported name for an export. */
  readonly values: ReadonlyMap<string, FileValue>;
}

export type SiteResult = TagResult | ExpressionResult | StatementResult | ({ readonly kind: 'kept' } & Kept);

/** Everything up to emission, for one site. Undefined for an import that turns out to mean a script. */
export function compileSite(compilation: Compilation, site: Site): SiteResult | undefined {
  if (site.kind === 'tag' || site.kind === 'dialect') {
    const document = site.kind === 'tag' ? compileTag(compilation, site) : compileDialect(compilation, site);
    return 'kept' in document ? { kind: 'kept', ...document } : { kind: 'tag', site, document };
  }
  const path = fileOf(compilation, site);
  if (path === undefined) return undefined;
  const file = compileFile(compilation, path);
  if ('want' in site) {
    return { kind: 'expression', site, file: path, value: file.valueFor(site.want, site.path.script) };
  }
  const values = [...site.wants].map(([name, want]) => [name, file.valueFor(want, site.path.script)] as const);
  return {
    kind: 'statement',
    site,
    file: path,
    values: site.kind === 'exportAll' ? starExports(compilation, site, file) : new Map(values),
  };
}

function fileOf(compilation: Compilation, site: FileSite): string | undefined {
  const { specifier } = site;
  if (site.kind === 'loader') return compilation.evaluators.trusting.loadedFile(site);
  return importedGraphqlFile(compilation, plainString(specifier.node)!, specifier.script.file, () => specifier.place);
}

/** `export *` yields to the module's own exports, and to an earlier `export *`. */
function starExports(
  compilation: Compilation,
  { path: { script } }: FileStatement,
  file: CompiledFile,
): Map<string, FileValue> {
  const taken = compilation.once(starExports, script, () => new Set(['default', ...exportTable(script).named.keys()]));
  const names = file.names.filter((name) => !taken.has(name) && taken.add(name));
  return new Map(names.map((name) => [name, { document: file.export(name), members: new Map() }]));
}
