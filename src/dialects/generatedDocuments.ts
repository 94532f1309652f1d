// `export const BooksDocument = {"kind":"Document",…}`, as typed-document-node and the client preset write it.
import { exportTable } from '../javascript/exportTable';
import { Path } from '../javascript/Path';
import { outermost } from '../javascript/syntax';
import { declarationOf } from '../javascript/traceValue';
import type { Dialect, DialectContext, DialectSite } from './Dialect';
import { presetDocumentsBeside } from './presetFiles';
import { isGeneratedDocument, readGenerated } from './readGenerated';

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
  const { file } = path.script;
  // Scripts get copies of the preset's documents, and those have to be the same object as this one.
  const read = () => ({
    ...readGenerated(path),
    isInPlace: true,
    isShared: presetDocumentsBeside(file, modules) === file,
  });
  return { kind: 'dialect', path, read };
}

/** A literal that we compiled earlier, or that a test spells out, has neither a generator's cast, quotes nor name. */
function isGeneratorsExport(path: Path): boolean {
  const { script, node } = path;
  const name = exportedName(outermost(path).parent!);
  if (name === undefined) return false;
  return (
    path.parent!.is('TSAsExpression') ||
    /^\{\s*"/.test(script.code.slice(node.start!, node.start! + 20)) ||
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
