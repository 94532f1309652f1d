import type { types as t } from '@babel/core';
import type { Compilation } from '../compile/Compilation';
import type { CompiledFile } from '../compile/compileFile';
import type { Definition } from '../document/Definition';
import { DOCUMENT_KEYS } from '../find/wants';
import { hasGraphqlEnding, needsCompleteDocuments } from '../options/settings';
import { relativeSpecifier } from '../resolve/Resolver';
import { generateModule } from './generateModule';
import type { ModuleWriter } from './ModuleWriter';
import {
  array,
  call,
  identifier,
  json,
  jsonProperties,
  member,
  object,
  property,
  requireCall,
  returning,
  setModuleExports,
} from './nodes';
import { documentLiteral } from './outputs/ast';
import { isSparse, lazyText } from './outputs/lazy';

/** The export through which one linked module reaches the definitions of another. */
const FILE_EXPORT = '__graphqlFile';

/** An id or a hook needs the complete text at build time, and types are not found by spreads. */
export function canLinkAtRunTime({ compilation, linked }: CompiledFile): boolean {
  const { settings } = compilation;
  const graph = compilation.importGraph(linked.path);
  const isInModule = (definition: Definition) =>
    graph.has(definition) || hasGraphqlEnding(definition.place().file, settings);
  return (
    !needsCompleteDocuments(settings) && linked.whole.definitions.every((each) => each.isExecutable && isInModule(each))
  );
}

/** A CommonJS module that holds only the file's own definitions, and requires the files that it imports. */
export function linkedFileModule(compiled: CompiledFile, runtime?: string): string {
  const { compilation, linked } = compiled;
  const { settings, loader } = compilation;
  const own = loader.load(linked.path).definitions;
  // An index file exports fragments that are not its own. An empty entry that spreads each stands in.
  const entries = own.length > 0 ? own : [...linked.named.values()];
  const indexesOf = (name: string) => {
    const selected = linked.select(name, linked.whole.place);
    return selected === linked.whole && name === 'default' && settings.defaultExport === 'document'
      ? entries.flatMap((entry, index) => (selected.definitions.includes(entry) ? index : []))
      : [entries.indexOf(selected.definitions[0]!)];
  };

  return generateModule({ file: compilation.file, format: 'cjs', runtime }, (writer) => {
    const file = writer.uniqueName('File');
    const definitions = entries.map((entry) =>
      own.length > 0 ? ownEntry(entry, writer, compilation) : json({ spreads: [entry.name], document: [] }),
    );
    writer.declareConstant(
      file,
      object([property('definitions', array(definitions)), property('imports', array(importsOf(compiled)))]),
    );

    const link = (name: string) =>
      call(
        writer.importRuntime('linkFile'),
        identifier(file),
        json(indexesOf(name)),
        json(settings.source),
        json(isSparse(settings)),
      );
    const members = object([
      property('__esModule', json(true)),
      property(FILE_EXPORT, identifier(file)),
      ...[...linked.named.keys()].filter((name) => !DOCUMENT_KEYS.has(name)).map((name) => property(name, link(name))),
    ]);
    return [setModuleExports(call(writer.helper('attachExports'), link('default'), json(['default']), members))];
  });
}

function ownEntry(definition: Definition, writer: ModuleWriter, { settings }: Compilation): t.Expression {
  const text = settings.output === 'ast' ? undefined : lazyText([definition]);
  const spreads = definition.spreads.map((spread) => spread.name.value);
  return object([
    ...jsonProperties({ fragment: definition.isFragment ? definition.name : undefined, spreads }),
    property('document', text ?? documentLiteral([definition], { writer, settings })),
  ]);
}

function importsOf({ compilation, linked }: CompiledFile): t.Expression[] {
  const graph = compilation.importGraph(linked.path);
  const foundByName = linked.whole.definitions.filter((definition) => !graph.has(definition));
  const imports = [
    ...graph.root.imports,
    ...foundByName.map((fragment) => ({ path: fragment.place().file, names: [fragment.name] })),
  ];
  return imports.map(({ path, names }) => {
    const load = returning([], member(requireCall(relativeSpecifier(compilation.file, path)), FILE_EXPORT));
    return object([property('load', load), ...jsonProperties({ names })]);
  });
}
