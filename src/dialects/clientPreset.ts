// Code Generator's client preset. `graphql(text)` is a look-up, so the document is the generator's and never the text's.
import { basename } from 'node:path';
import { fail } from '../diagnostics/problem';
import type { Binding } from '../javascript/bindings';
import { exportTable } from '../javascript/exportTable';
import type { Modules } from '../javascript/Modules';
import { importOf, type Origin } from '../javascript/origin';
import { Path } from '../javascript/Path';
import { declarationOf, traceValue } from '../javascript/traceValue';
import { traceCallee } from './calledFunction';
import type { Dialect, DialectSite, Reading } from './Dialect';
import { documentMapOf, presetDocumentsBeside } from './presetFiles';
import { isGeneratedDocument, readGenerated } from './readGenerated';

// Where a copy could go stale, calls and imports stay. They then get the documents of the generated module.
export const clientPreset: Dialect = {
  siteAt(path, { modules, missesEdits }) {
    for (const step of missesEdits ? [] : traceCallee(path, modules)) {
      const map = step instanceof Path && step.is('FunctionDeclaration') ? documentMapOf(step.script) : undefined;
      if (!map || map.lookUp.node !== (step as Path).node) continue;
      const [argument, another] = path.children('arguments') as [Path, Path?];
      const read: DialectSite['read'] = (textOf) => {
        if (another) fail(another.place, 'This call has more than the text.');
        const origin = map.exports.get(textOf(argument).body);
        if (origin) return copyOf(documentBehind(origin, modules) ?? fail(path.place, NO_DOCUMENT));
        fail(path.place, 'The generated map lacks this text, so the call gives {}. Run GraphQL Code Generator.');
      };
      return { kind: 'dialect', path, imported: path.child('callee'), argument, read };
    }
    return undefined;
  },

  sitesIn(script, { modules, missesEdits }) {
    if (missesEdits) return [];
    const map = /^gql\.\w+$/.test(basename(script.file)) ? documentMapOf(script) : undefined;
    // Even with no call left, webpack would keep each document that the map names.
    if (map) {
      return [
        { kind: 'dialect', path: map.object, read: () => ({ definitions: [], isInPlace: true, isCollection: true }) },
      ];
    }
    return [...script.index.topLevel.values()].flatMap((binding) => usesOfDocument(binding, modules));
  },
};

const NO_DOCUMENT = 'The generated module lacks the document of this text. Run GraphQL Code Generator.';

function documentBehind(origin: Origin, modules: Modules): Path | undefined {
  const script = origin.keys.length === 1 ? modules.openOwn(origin) : undefined;
  const target = script && exportTable(script).named.get(origin.keys[0]!);
  const value = target instanceof Path ? declarationOf(target) : undefined;
  return value && isGeneratedDocument(value) ? value : undefined;
}

function copyOf(document: Path): Reading {
  return { ...readGenerated(document), isShared: true };
}

/** Each use of `import { BooksDocument }` from the preset's folder. */
function usesOfDocument({ path: specifier, references }: Binding, modules: Modules): DialectSite[] {
  const origin = importOf(specifier);
  const file = origin && /\w(?:Document|FragmentDoc)$/.test(origin.keys[0] ?? '') ? modules.fileOf(origin) : undefined;
  const generated = file && references.length > 0 && presetDocumentsBeside(file, modules);
  if (!generated) return [];
  const steps = [...traceValue(specifier.child('local'), modules.openOwn)];
  const document = steps.find((step) => step instanceof Path);
  if (document?.script.file !== generated || !isGeneratedDocument(document)) return [];
  return references
    .filter(canBeReplaced)
    .map((path) => ({ kind: 'dialect', path, imported: path, read: () => copyOf(document) }));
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
