import type { types as t } from '@babel/core';
import type { TagResult } from '../compile/compileSite';
import type { FinalDocument } from '../compile/FinalDocument';
import type { GeneratedReading, Reading } from '../dialects/Dialect';
import type { Definition } from '../document/Definition';
import { minifiedText, writtenText } from '../document/print';
import { embedded, type Part } from '../link/documents';
import { keepsDocuments, type Settings } from '../options/settings';
import { repeatedIn } from '../util/collections';
import { sha256 } from '../util/sha256';
import { emitDocument, isEmittedAsObject } from './emitDocument';
import { emitTag, type TagContext } from './emitTag';
import { identifier, json, member, object, pureCall, pureNew, returning, string } from './nodes';
import { lazyText } from './outputs/lazy';
import { withExtras } from './outputs/OutputWriter';

/** Emits the dialects' documents of one script, each in the shape that it had at run time. */
export class DialectEmitter {
  private readonly repeated: ReadonlySet<Definition>;
  private readonly texts = new Map<Definition, string>();
  private readonly getters = new Map<string, string>();
  /** The name of this module's own registry. */
  private registry?: string;

  constructor(
    private readonly context: TagContext,
    documents: readonly FinalDocument[],
  ) {
    const distinct = new Set(
      documents.flatMap(({ reading, definitions }) => (reading?.kind === 'generated' ? [definitions] : [])),
    );
    this.repeated = repeatedIn([...distinct].flat());
  }

  /** Gives the site's own node if that is best left as it is. */
  emit(result: TagResult, reading: Reading, listed: readonly t.Expression[]): t.Expression {
    const node = result.site.path.node as t.Expression;
    switch (reading.kind) {
      case 'parsed':
        return emitTag(result, listed, { ...this.context, settings: this.settingsFor(reading.hasSource) });
      case 'generated':
        return this.generated(result, reading);
      case 'map':
        return pureCall(returning([], node), []);
      case 'registry':
        this.ownRegistry();
        return node;
      case 'string':
      case 'id':
      case 'lookup':
        return node;
    }
  }

  private ownRegistry(): t.Expression {
    return identifier((this.registry ??= this.context.writer.exportDefault('documents', object([]))));
  }

  /** graphql-tag is no part of a dialect. A tag may need the source at run time, so that goes only where the user has listed the dialects. */
  private settingsFor(hasSource: boolean): Settings {
    const { settings } = this.context;
    const output = settings.output === 'runtime' ? 'ast' : settings.output;
    return { ...settings, output, emptyLists: false, source: hasSource && (settings.source || !settings.dialects) };
  }

  /** A compiled literal has exactly the keys that the generator wrote. */
  private settingsForJson({ definitions }: FinalDocument, hasEmptyLists: boolean): Settings {
    const settings = this.settingsFor(false);
    if (settings.output !== 'lazy') return { ...settings, emptyLists: true };
    // The runtime would drop a fragment that a literal repeats.
    const hasRepeats =
      new Set(definitions.map(({ name, isFragment }) => `${isFragment} ${name}`)).size < definitions.length;
    const staysLiteral = hasRepeats || !definitions.every((each) => lazyText([each]));
    return staysLiteral ? { ...settings, output: 'ast', emptyLists: true } : { ...settings, emptyLists: hasEmptyLists };
  }

  private generated(result: TagResult, reading: GeneratedReading): t.Expression {
    const { document } = result;
    const { writer } = this.context;
    const { form, copiedFrom, isShared } = reading;
    const settings =
      form.kind === 'json' ? this.settingsForJson(document, form.hasEmptyLists) : this.settingsFor(false);
    const build = () => this.build(result, reading, settings);
    if (!isShared || !isEmittedAsObject(document, settings)) return build();

    const { definitions, extras, replacement } = document;
    const content = JSON.stringify([
      settings.output,
      minifiedText(definitions),
      extras,
      replacement,
      'more' in form && form.more,
    ]);
    const hash = Buffer.from(sha256(content), 'hex').toString('base64url').slice(0, 11);
    const share = (registry: t.Expression) =>
      pureCall(writer.helper('shareDocument'), [build(), registry, string(hash)]);
    if (copiedFrom === undefined) return share(this.ownRegistry());
    // A function, since one document may be used in many places.
    const key = `${copiedFrom} ${hash}`;
    if (!this.getters.has(key)) {
      this.getters.set(key, writer.getter(share(member(writer.importNamespace(copiedFrom, 'generated'), 'default'))));
    }
    return pureCall(identifier(this.getters.get(key)!), []);
  }

  private build(
    { site, document }: TagResult,
    { form, copiedFrom }: GeneratedReading,
    settings: Settings,
  ): t.Expression {
    const { writer } = this.context;
    const { definitions, reading, persisted, replacement } = document;
    const isUnchanged = definitions === reading?.definitions;
    const withId = (value: t.Expression) =>
      withExtras([value], { ...document, extras: persisted && { documentId: persisted.id } }, writer);

    if (form.kind === 'class' && keepsDocuments(settings)) {
      const { className, text, more } = form;
      const callee = copiedFrom === undefined ? identifier(className) : writer.import(copiedFrom, className);
      return withId(pureNew(callee, [string(isUnchanged ? text : writtenText(definitions)), ...more.map(json)]));
    }
    const canStay = definitions.length === 0 || (isUnchanged && settings.output === 'ast' && !settings.transform);
    if (copiedFrom === undefined && canStay) return withId(site.path.node as t.Expression);
    const parts =
      settings.output === 'lazy' && !replacement
        ? definitions.map((each, index) => this.partOf(each, index))
        : document.parts;
    return emitDocument(
      { ...document, parts },
      { writer, settings, reference: (index) => this.textOf(definitions[index]!) },
    );
  }

  /** A fragment's text is in the module once. Each document still parses its own nodes, as each literal had its own. */
  private partOf(definition: Definition, index: number): Part {
    return this.repeated.has(definition)
      ? { kind: 'reference', index, holds: 'text', definitions: [] }
      : embedded([definition]);
  }

  private textOf(definition: Definition): t.Expression {
    if (!this.texts.has(definition)) {
      this.texts.set(definition, this.context.writer.declareFunction('text', [], lazyText([definition])!));
    }
    return pureCall(identifier(this.texts.get(definition)!), []);
  }
}
