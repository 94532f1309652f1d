// `export const BooksDocument = {"kind":"Document",…}`, as typed-document-node and the client preset write it.
import { exportTable } from '../javascript/exportTable';
import { Path } from '../javascript/Path';
import type { Script } from '../javascript/Script';
import { outermost, propertyName } from '../javascript/syntax';
import { declarationOf } from '../javascript/traceValue';
import { memoize } from '../util/memoize';
import type { Dialect, DialectContext, DialectSite, Reading } from './Dialect';
import { documentMapOf, isSharedModule } from './presetFiles';
import { isGeneratedDocument, readGenerated, startsLikeGeneratedJson } from './readGenerated';

export const generatedDocuments: Dialect = {
  siteAt,
  sitesIn: (script, context) => [...candidatesIn(script).values()].flatMap(({ path }) => siteAt(path, context) ?? []),
  isInert: isGeneratedDocument,
};

function siteAt(path: Path, { modules }: DialectContext): DialectSite | undefined {
  if (!isGeneratedDocument(path) || !isGeneratorsExport(path)) return undefined;
  const read = (): Reading => ({
    kind: 'generated',
    ...readGenerated(path),
    isShared: isSharedModule(path.script, modules),
  });
  return { kind: 'dialect', use: 'edit', path, read };
}

/** The values that a module exports. If the preset's folder has been bundled, also those in its map. */
const candidatesIn = memoize((script: Script) => {
  const { named, commonJs } = exportTable(script);
  const valuesOf = (targets: readonly unknown[], isInMap: boolean) =>
    targets.filter((each) => each instanceof Path).map((each) => ({ path: declarationOf(each), isInMap }));
  const exported = valuesOf([...named.values(), ...commonJs.map(({ value }) => value)], false);
  const mapped = valuesOf([...(documentMapOf(script)?.documents.values() ?? [])], true);
  return new Map([...exported, ...mapped].map((each) => [each.path.node, each]));
});

/** A literal that we compiled earlier, or that a test spells out, has neither a generator's cast, quotes nor name. */
function isGeneratorsExport(path: Path): boolean {
  const candidate = candidatesIn(path.script).get(path.node);
  if (!candidate || generatedNameOf(path) === undefined) return false;
  return (
    candidate.isInMap ||
    path.parent!.is('TSAsExpression') ||
    (path.is('ObjectExpression') && startsLikeGeneratedJson(path.node)) ||
    hasGeneratedName(path)
  );
}

/** Code Generator calls them `BooksDocument` and `CardFragmentDoc`. */
export function hasGeneratedName(document: Path): boolean {
  return /(?:Document|Doc)$/.test(generatedNameOf(document) ?? '');
}

/** For `const Name = …`, and for the `exports.Name = …` that `tsc` makes of an export. */
export function generatedNameOf(document: Path): string | undefined {
  const { node } = outermost(document).parent!;
  if (node.type === 'AssignmentExpression') return propertyName(node.left);
  return node.type === 'VariableDeclarator' && node.id.type === 'Identifier' ? node.id.name : undefined;
}
