// `export const BooksDocument = {"kind":"Document",…}`, as typed-document-node and the client preset write it.
import type { Path } from '../javascript/Path';
import { outermost, valueIn } from '../javascript/syntax';
import type { Dialect, DialectContext, DialectSite } from './Dialect';
import { presetDocumentsBeside } from './presetFiles';
import { isGeneratedDocument, readGenerated } from './readGenerated';

export const generatedDocuments: Dialect = {
  siteAt,

  sitesIn: (script, context) =>
    [...script.index.topLevel.values()].flatMap(({ path }) =>
      path.is('VariableDeclarator') && path.node.init ? (siteAt(valueIn(path.child('init')), context) ?? []) : [],
    ),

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
  const declarator = outermost(path).parent!;
  const binding = declarator.is('VariableDeclarator') ? script.bindingOf(declarator.node.id) : undefined;
  if (!binding?.isExported || binding.kind !== 'const' || script.index.topLevel.get(binding.name) !== binding)
    return false;
  return (
    path.parent!.is('TSAsExpression') || script.code[node.start! + 1] === '"' || /(?:Document|Doc)$/.test(binding.name)
  );
}
