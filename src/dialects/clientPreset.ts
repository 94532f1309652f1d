// Code Generator's client preset. `graphql(text)` is a look-up, so the document is the generator's and never the text's.
import { dirname, extname, parse } from 'node:path';
import { fail } from '../diagnostics/problem';
import { operationNamesIn } from '../document/scanDefinitions';
import type { Binding } from '../javascript/bindings';
import type { Modules } from '../javascript/Modules';
import { importOf } from '../javascript/origin';
import { Path } from '../javascript/Path';
import { traceValue } from '../javascript/traceValue';
import { relativeSpecifier } from '../resolve/Resolver';
import { traceCallee } from './calledFunction';
import type { Dialect, DialectSite, Reading } from './Dialect';
import {
  copyableModuleBeside,
  copyableModuleOf,
  documentMapOf,
  exportedDocument,
  isSharedModule,
  type CopyableModule,
  type DocumentMap,
} from './presetFiles';
import { isGeneratedDocument, readGenerated } from './readGenerated';

export const clientPreset: Dialect = {
  siteAt(path, { modules }) {
    const map = traceCallee(path, modules, {
      recognise: (step) => (step instanceof Path && step.is('FunctionDeclaration') ? mapOfLookUp(step) : undefined),
      areAlike: (a, b) => isInOneFolder(a.lookUp, b.lookUp),
    });
    if (!map) return undefined;
    const [argument, another] = path.children('arguments') as [Path, Path?];
    const generated = copyableModuleOf(map, modules);
    const read: DialectSite['read'] = (textOf) => {
      if (another) fail('unsupported-document', another.place, 'This call has more than the text.');
      const { body } = textOf(argument);
      const target = map.documents.get(body) ?? fail('outdated-generated-code', path.place, lackOf(body));
      if (!generated) return { kind: 'lookup', definitions: [] };
      const isInModule = !(target instanceof Path) && modules.fileOf(target) === generated.script.file;
      const document = isInModule ? exportedDocument(generated.script, target.keys.join()) : undefined;
      return copyOf(document ?? fail('outdated-generated-code', path.place, NO_DOCUMENT), generated, path);
    };
    const site = { kind: 'dialect', path, argument, read } as const;
    return generated
      ? { ...site, use: 'edit', imported: path.child('callee'), copiedModule: generated.script.file }
      : { ...site, use: 'check' };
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
const NO_NAME =
  'Code Generator skips an operation with no name, so the call gives {}. Name it, and then run the generator.';
const NO_DOCUMENT = 'The generated module lacks the document of this text. Run GraphQL Code Generator.';

function lackOf(text: string): string {
  return operationNamesIn(text).includes(undefined) ? NO_NAME : NO_TEXT;
}

function mapOfLookUp({ script, node }: Path): DocumentMap | undefined {
  const map = documentMapOf(script);
  return map?.lookUp.node === node ? map : undefined;
}

/** Then one is a build of the other, as `gql.js` is of `gql.ts`. */
function isInOneFolder(a: Path, b: Path): boolean {
  return dirname(a.script.file) === dirname(b.script.file);
}

function copyOf(document: Path, { script, ending }: CopyableModule, site: Path): Reading {
  const copiedFrom = relativeSpecifier(site.script.file, script.file).slice(0, -extname(script.file).length) + ending;
  return { kind: 'generated', ...readGenerated(document), copiedFrom, isShared: true };
}

/** Each use of `import { BooksDocument }` from the preset's folder. */
function usesOfDocument({ path: specifier, references }: Binding, modules: Modules): DialectSite[] {
  const origin = importOf(specifier);
  const file = origin && /\w(?:Document|FragmentDoc)$/.test(origin.keys[0] ?? '') ? modules.fileOf(origin) : undefined;
  const generated = file && references.length > 0 && copyableModuleBeside(file, modules);
  if (!generated) return [];
  const document = traceValue(specifier.child('local'), modules, {
    recognise: (step) => (step instanceof Path ? step : undefined),
    areAlike: isInOneFolder,
  });
  const copiedModule = generated.script.file;
  if (!document || document.script.file !== copiedModule || !isGeneratedDocument(document)) return [];
  return references.filter(canBeReplaced).map((path) => ({
    kind: 'dialect',
    use: 'edit',
    path,
    imported: path,
    copiedModule,
    read: () => copyOf(document, generated, path),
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
