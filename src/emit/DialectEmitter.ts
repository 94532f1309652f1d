import type { types as t } from '@babel/core';
import type { TagResult } from '../compile/compileSite';
import type { FinalDocument } from '../compile/FinalDocument';
import type { DialectSite } from '../dialects/Dialect';
import type { Definition } from '../document/Definition';
import { minifiedText, writtenText } from '../document/print';
import { originOf } from '../javascript/origin';
import { embedded, type Part } from '../link/documents';
import { keepsDocuments, type Settings } from '../options/settings';
import { relativeSpecifier } from '../resolve/Resolver';
import { repeatedIn } from '../util/collections';
import { sha256 } from '../util/sha256';
import { emitDocument, isEmittedAsObject } from './emitDocument';
import { emitTag, type TagContext } from './emitTag';
import { identifier, json, pureCall, pureNew, returning, string } from './nodes';
import { lazyText } from './outputs/lazy';
import { withExtras } from './outputs/OutputWriter';

/** Emits the dialects' documents of one script, each in the shape that it had at run time. */
export class DialectEmitter {
  private readonly repeated: ReadonlySet<Definition>;
  private readonly texts = new Map<Definition, string>();
  private readonly getters = new Map<string, string>();

  constructor(
    private readonly context: TagContext,
    documents: readonly FinalDocument[],
  ) {
    const distinct = new Set(documents.flatMap(({ reading, definitions }) => (reading?.literal ? [definitions] : [])));
    this.repeated = repeatedIn([...distinct].flat());
  }

  /** Gives the site's own node if that is best left as it is. */
  emit(result: TagResult, listed: readonly t.Expression[]): t.Expression {
    const { document } = result;
    const { writer } = this.context;
    const reading = document.reading!;
    const settings = this.settingsFor(document);
    if (!reading.isInPlace && !reading.isShared) return emitTag(result, listed, { ...this.context, settings });

    const build = () => this.build(result, settings);
    if (!reading.isShared || !isEmittedAsObject(document, settings)) return build();
    const content = JSON.stringify([
      settings.output,
      minifiedText(document.definitions),
      document.extras,
      document.replacement,
      reading.stringClass?.more,
    ]);
    const hash = Buffer.from(sha256(content), 'hex').toString('base64url').slice(0, 11);
    const share = () => pureCall(writer.helper('shareDocument'), [string(hash), build()]);
    if (reading.isInPlace) return share();
    // A function, since one document may be used in many places, and before the module's body has run.
    if (!this.getters.has(hash)) this.getters.set(hash, writer.getter(share()));
    return pureCall(identifier(this.getters.get(hash)!), []);
  }

  private settingsFor({ reading, definitions }: FinalDocument): Settings {
    const { settings } = this.context;
    const { literal, hasSource = false } = reading!;
    // The runtime would drop a fragment that a literal repeats. And graphql-tag is no part of a dialect.
    const hasRepeats =
      literal && new Set(definitions.map(({ name, isFragment }) => `${isFragment} ${name}`)).size < definitions.length;
    const staysLiteral =
      settings.output === 'lazy' && literal && (hasRepeats || !definitions.every((each) => lazyText([each])));
    const output = staysLiteral || settings.output === 'runtime' ? 'ast' : settings.output;
    const emptyLists = literal ? output !== 'lazy' || literal.hasEmptyLists : false;
    // A tag may need the source at run time, so it goes only where the user has listed the dialects.
    return { ...settings, output, emptyLists, source: hasSource && (settings.source || !settings.dialects) };
  }

  private build({ site, document }: TagResult, settings: Settings): t.Expression {
    const { writer } = this.context;
    const { definitions, reading, persisted, replacement } = document;
    const { stringClass, isInPlace } = reading!;
    const isUnchanged = definitions === reading!.definitions;
    const withId = (value: t.Expression) =>
      withExtras([value], { ...document, extras: persisted && { documentId: persisted.id } }, writer);

    if (reading!.isCollection) return pureCall(returning([], site.path.node as t.Expression), []);
    if (stringClass && keepsDocuments(settings)) {
      const { file, name, text, more } = stringClass;
      const importer = site.path.script.file;
      const callee = isInPlace
        ? identifier(name)
        : writer.import(siblingSpecifier(importer, file, originOf((site as DialectSite).imported!)?.source), name);
      return withId(pureNew(callee, [string(isUnchanged ? text : writtenText(definitions)), ...more.map(json)]));
    }
    if (isInPlace && (definitions.length === 0 || (isUnchanged && settings.output === 'ast' && !settings.transform))) {
      return withId(site.path.node as t.Expression);
    }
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

/** The specifier of a TypeScript file, with or without an ending as the script's own import has it. */
function siblingSpecifier(importer: string, file: string, written = ''): string {
  const ending = /\.[cm]?[jt]s$/.exec(written)?.[0] ?? '';
  return relativeSpecifier(importer, file).replace(/\.\w+$/, ending);
}
