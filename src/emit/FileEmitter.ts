import type { types as t } from '@babel/core';
import type { FileValue } from '../compile/compileFile';
import type { FinalDocument } from '../compile/FinalDocument';
import type { Definition } from '../document/Definition';
import { resolverOver } from '../document/reachedFragments';
import { embedded, selfContained, type Part } from '../link/documents';
import type { Settings } from '../options/settings';
import { repeatedIn } from '../util/collections';
import { emitDocument, isEmittedAsObject } from './emitDocument';
import type { ModuleWriter } from './ModuleWriter';
import { identifier, json, object, property, pureCall } from './nodes';

/**
 * Emits the documents that one module takes from GraphQL files.
 * A document or a definition that is needed twice becomes a function that builds it once.
 */
export class FileEmitter {
  private readonly repeatedDocuments = new Set<FinalDocument>();
  private readonly sharedDefinitions = new Map<Definition, FinalDocument>();
  private readonly getters = new Map<FinalDocument, string>();

  /** `values` are all that will be emitted. One that is evaluated more than once is listed twice. */
  constructor(
    private readonly writer: ModuleWriter,
    private readonly settings: Settings,
    values: readonly FileValue[],
  ) {
    const used = values.flatMap((value) => documentsIn(value, settings));
    this.repeatedDocuments = repeatedIn(used);
    const documents = [...new Set(used)].filter((document) => !document.replacement);
    if (
      (settings.output !== 'ast' && settings.output !== 'lazy') ||
      documents.length < 2 ||
      !agreeOnFragments(documents)
    ) {
      return;
    }
    for (const definition of repeatedIn(documents.flatMap((document) => document.definitions))) {
      const piece = selfContained([definition], () => definition.place());
      this.sharedDefinitions.set(definition, piece);
    }
  }

  /** With `asModule`, Babel's and webpack's interop take the value for an ES module. */
  emit(value: FileValue, { asModule = false } = {}): t.Expression {
    const { document, members } = value;
    const exports = (entries: readonly [string, FinalDocument][]) => {
      const properties = entries.map(([name, member]) => property(name, this.document(member)));
      return object(asModule ? [property('__esModule', json(true)), ...properties] : properties);
    };
    if (!document || !standsAsDocument(value, this.settings)) return exports([...members]);
    if (!isEmittedAsObject(document, this.settings)) {
      return asModule && members.size > 1 ? exports([...members]) : this.document(document);
    }
    if (members.size === 0) return this.document(document);
    const ownNames = [...members.keys()].filter((name) => members.get(name) === document);
    const others = exports([...members].filter(([, member]) => member !== document));
    return pureCall(this.writer.exportsHelper(), [this.document(document), json(ownNames), others]);
  }

  private document(document: FinalDocument): t.Expression {
    return this.repeatedDocuments.has(document)
      ? this.once(document, () => this.build(document))
      : this.build(document);
  }

  private once(document: FinalDocument, build: () => t.Expression): t.Expression {
    if (!this.getters.has(document)) this.getters.set(document, this.writer.getter(build()));
    return pureCall(identifier(this.getters.get(document)!), []);
  }

  private build(document: FinalDocument): t.Expression {
    const { writer, settings } = this;
    const { definitions } = document;
    const reference = (index: number): t.Expression => {
      const piece = this.sharedDefinitions.get(definitions[index]!)!;
      return this.once(piece, () => emitDocument(piece, { writer, settings, reference }));
    };
    return emitDocument({ ...document, parts: this.partsOf(definitions) }, { writer, settings, reference });
  }

  private partsOf(definitions: readonly Definition[]): Part[] {
    const parts: Part[] = [];
    let run: Definition[] | undefined;
    for (const [index, definition] of definitions.entries()) {
      if (this.sharedDefinitions.has(definition)) {
        parts.push({ kind: 'reference', index, holds: 'document', definitions: [] });
        run = undefined;
      } else if (run) {
        run.push(definition);
      } else {
        parts.push(embedded((run = [definition])));
      }
    }
    return parts;
  }
}

/** A string cannot carry members, so it gives way to a whole module's unless they are all the same string. */
export function standsAsDocument({ document, members }: FileValue, settings: Settings): boolean {
  if (!document) return false;
  const isAlone = !members.has('default') || [...members.values()].every((member) => member === document);
  return isAlone || isEmittedAsObject(document, settings);
}

function documentsIn(value: FileValue, settings: Settings): FinalDocument[] {
  const { document, members } = value;
  if (!document || !standsAsDocument(value, settings)) return [...members.values()];
  return isEmittedAsObject(document, settings) ? [...new Set([document, ...members.values()])] : [document];
}

/** Apollo's cache memoizes by selection set, so one may be shared only if its spreads mean the same everywhere. */
function agreeOnFragments(documents: readonly FinalDocument[]): boolean {
  const meanings = new Map<object, Definition | undefined>();
  return documents.every(({ definitions }) => {
    const resolve = resolverOver(definitions);
    return definitions.every((definition) =>
      definition.spreads.every((spread) => {
        const target = resolve(spread, definition);
        if (!meanings.has(spread)) meanings.set(spread, target);
        return meanings.get(spread) === target;
      }),
    );
  });
}
