// Code Generator's client preset. `graphql(text)` is a look-up, so the document is the generator's and never the text's.
import { dirname, extname, parse } from 'node:path';
import { fail } from '../diagnostics/problem';
import type { Binding } from '../javascript/bindings';
import { exportTable } from '../javascript/exportTable';
import type { Modules } from '../javascript/Modules';
import { importOf, type Origin } from '../javascript/origin';
import { Path } from '../javascript/Path';
import { declarationOf, traceValue } from '../javascript/traceValue';
import { hasEnding, SCRIPT_EXTENSIONS } from '../options/settings';
import { relativeSpecifier } from '../resolve/Resolver';
import { traceCallee } from './calledFunction';
import type { Dialect, DialectSite, Reading } from './Dialect';
import { documentMapOf, isSharedModule, presetImportBeside, type DocumentMap } from './presetFiles';
import { isGeneratedDocument, readGenerated } from './readGenerated';

export const clientPreset: Dialect = {
  siteAt(path, { modules }) {
    const map = traceCallee(path, modules, {
      recognise: (step) => (step instanceof Path && step.is('FunctionDeclaration') ? mapOfLookUp(step) : undefined),
      areAlike: (a, b) => isInOneFolder(a.lookUp, b.lookUp),
    });
    if (!map) return undefined;
    const [argument, another] = path.children('arguments') as [Path, Path?];
    const read: DialectSite['read'] = (textOf) => {
      if (another) fail('unsupported-document', another.place, 'This call has more than the text.');
      const origin = map.exports.get(textOf(argument).body) ?? fail('outdated-generated-code', path.place, NO_TEXT);
      const document = documentBehind(origin, modules) ?? fail('outdated-generated-code', path.place, NO_DOCUMENT);
      return copyOf(document, origin, path);
    };
    const copiedModule = map.lookUp.script.file;
    return { kind: 'dialect', use: 'edit', path, imported: path.child('callee'), argument, copiedModule, read };
  },

  sitesIn(script, { modules }) {
    const siteOf = (kind: 'map' | 'registry', path: Path): DialectSite => ({
      kind: 'dialect',
      use: 'edit',
      path,
      read: () => ({ kind, definitions: [] }),
    });
    const { name } = parse(script.file);
    const map = name === 'gql' ? documentMapOf(script) : undefined;
    // Even with no call left, webpack would keep each document that the map names.
    if (map) return [siteOf('map', map.object)];
    if (name === 'graphql' && isSharedModule(script, modules)) return [siteOf('registry', script.program)];
    return [...script.index.topLevel.values()].flatMap((binding) => usesOfDocument(binding, modules));
  },
};

const NO_TEXT = 'The generated map lacks this text, so the call gives {}. Run GraphQL Code Generator.';
const NO_DOCUMENT = 'The generated module lacks the document of this text. Run GraphQL Code Generator.';

function mapOfLookUp({ script, node }: Path): DocumentMap | undefined {
  const map = documentMapOf(script);
  return map?.lookUp.node === node ? map : undefined;
}

/** Then one is a build of the other, as `gql.js` is of `gql.ts`. */
function isInOneFolder(a: Path, b: Path): boolean {
  return dirname(a.script.file) === dirname(b.script.file);
}

function documentBehind(origin: Origin, modules: Modules): Path | undefined {
  const script = origin.keys.length === 1 ? modules.openOwn(origin) : undefined;
  const target = script && exportTable(script).named.get(origin.keys[0]!);
  const value = target instanceof Path ? declarationOf(target) : undefined;
  return value && isGeneratedDocument(value) ? value : undefined;
}

/** The copy imports the generated module with the ending that the map's own import has, since that one resolves. */
function copyOf(document: Path, { source }: Origin, site: Path): Reading {
  const { script } = document;
  if (exportTable(script).named.has('default')) {
    fail(
      'unsupported-document',
      site.place,
      'The generated module has a default export, which the preset does not write.',
    );
  }
  const ending = hasEnding(source, SCRIPT_EXTENSIONS) ? extname(source) : '';
  const copiedFrom = relativeSpecifier(site.script.file, script.file).slice(0, -extname(script.file).length) + ending;
  return { kind: 'generated', ...readGenerated(document), copiedFrom, isShared: true };
}

/** Each use of `import { BooksDocument }` from the preset's folder. */
function usesOfDocument({ path: specifier, references }: Binding, modules: Modules): DialectSite[] {
  const origin = importOf(specifier);
  const file = origin && /\w(?:Document|FragmentDoc)$/.test(origin.keys[0] ?? '') ? modules.fileOf(origin) : undefined;
  const ofMap = file && references.length > 0 && presetImportBeside(file, modules);
  if (!ofMap) return [];
  const document = traceValue(specifier.child('local'), modules, {
    recognise: (step) => (step instanceof Path ? step : undefined),
    areAlike: isInOneFolder,
  });
  const copiedModule = modules.fileOf(ofMap);
  if (!document || document.script.file !== copiedModule || !isGeneratedDocument(document)) return [];
  return references.filter(canBeReplaced).map((path) => ({
    kind: 'dialect',
    use: 'edit',
    path,
    imported: path,
    copiedModule,
    read: () => copyOf(document, ofMap, path),
  }));
}

/** An export, a shorthand property and a component's markup need the name itself. */
function canBeReplaced({ node, parent, key }: Path): boolean {
  const isShorthand = parent!.is('ObjectProperty') && parent.node.shorthand;
  return (
    node.type === 'Identifier' &&
    key !== 'markup' &&
    !isShorthand &&
    !/^ExportSpecifier|^TSQualifiedName/.test(parent!.node.type)
  );
}
