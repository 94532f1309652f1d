// `export const BooksDocument = {"kind":"Document",…}`, as typed-document-node and the client preset write it.
import { exportTable } from '../javascript/exportTable';
import { Path } from '../javascript/Path';
import { outermost } from '../javascript/syntax';
import { declarationOf } from '../javascript/traceValue';
import type { Dialect, DialectContext, DialectSite, Reading } from './Dialect';
import { isSharedModule } from './presetFiles';
import { isGeneratedDocument, readGenerated, startsLikeGeneratedJson } from './readGenerated';

export const generatedDocuments: Dialect = {
  siteAt,

  sitesIn(script, context) {
    const { named, commonJs } = exportTable(script);
    const values = [...named.values(), ...commonJs.map(({ value }) => value)].filter((each) => each instanceof Path);
    const distinct = new Map(values.map((each) => declarationOf(each)).map((each) => [each.node, each]));
    return [...distinct.values()].flatMap((each) => siteAt(each, context) ?? []);
  },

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

/** A literal that we compiled earlier, or that a test spells out, has neither a generator's cast, quotes nor name. */
function isGeneratorsExport(path: Path): boolean {
  const name = exportedName(outermost(path).parent!);
  if (name === undefined) return false;
  return (
    path.parent!.is('TSAsExpression') ||
    (path.is('ObjectExpression') && startsLikeGeneratedJson(path.node)) ||
    /(?:Document|Doc)$/.test(name)
  );
}

/** For `export const Name = …`, and for the `exports.Name = …` that ts-loader makes of it. */
function exportedName(owner: Path): string | undefined {
  const { script, node } = owner;
  if (node.type === 'AssignmentExpression') {
    return exportTable(script).commonJs.find(({ value }) => value?.node === node.right)?.keys[0];
  }
  const binding = node.type === 'VariableDeclarator' ? script.bindingOf(node.id) : undefined;
  return binding?.isExported && binding.kind === 'const' && script.index.topLevel.get(binding.name) === binding
    ? binding.name
    : undefined;
}
