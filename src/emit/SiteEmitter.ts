import type { types as t } from '@babel/core';
import type { FileValue } from '../compile/compileFile';
import type { ExpressionResult, SiteResult, StatementResult, TagResult } from '../compile/compileSite';
import type { Want } from '../find/sites';
import { canRepeat } from '../javascript/syntax';
import { DialectEmitter } from './DialectEmitter';
import { emitTag, type TagContext } from './emitTag';
import { FileEmitter, standsAsDocument } from './FileEmitter';
import { fromModule, type FileModules } from './FileModules';
import { call, member } from './nodes';

export interface EmitContext extends TagContext {
  readonly fileModules?: FileModules;
}

type FileResult = ExpressionResult | StatementResult;

/** Emits the values for all the sites of one script. */
export class SiteEmitter {
  private files?: FileEmitter;
  private dialects?: DialectEmitter;
  private readonly specifiers = new Map<string, string | undefined>();

  constructor(
    private readonly context: EmitContext,
    private readonly results: readonly SiteResult[],
  ) {}

  /** Set where the import can stay as it is written, apart from naming the file's module. */
  newSpecifier(result: FileResult): string | undefined {
    const isEsm = this.context.fileModules?.format === 'esm';
    if (result.kind === 'expression') {
      return isEsm && result.site.kind === 'dynamicImport' ? this.specifierOf(result) : undefined;
    }
    const { site, values } = result;
    // A CommonJS module is its default document, so it cannot pass for a namespace.
    const isPlain = ([name, { kind }]: [string, Want]) =>
      kind === 'object' ? isEsm : standsAsDocument(values.get(name)!, this.context.settings);
    const canStay = site.kind === 'exportAll' ? isEsm : [...site.wants].every(isPlain);
    return canStay && !site.path.is('TSImportEqualsDeclaration') ? this.specifierOf(result) : undefined;
  }

  expression(result: TagResult | ExpressionResult, interpolations: readonly t.Expression[]): t.Expression {
    if (result.kind === 'tag') {
      const { reading } = result.document;
      if (!reading) return emitTag(result, interpolations, this.context);
      this.dialects ??= new DialectEmitter(
        this.context,
        this.results.flatMap((each) => (each.kind === 'tag' ? each.document : [])),
      );
      return this.dialects.emit(result, reading, interpolations);
    }
    const { site, value } = result;
    const emitted = this.value(result, value, site.want);
    return site.kind === 'dynamicImport'
      ? call(member(this.context.writer.global('Promise'), 'resolve'), emitted)
      : emitted;
  }

  /** The value of each name that a statement imports or exports. */
  statement(result: StatementResult): [string, t.Expression][] {
    const { wants, path } = result.site;
    return Array.from(result.values, ([name, value]) => {
      return [name, this.value(result, value, wants.get(name) ?? { kind: 'export', name, node: path.node })];
    });
  }

  private value(result: FileResult, value: FileValue, want: Want): t.Expression {
    const { writer, settings, fileModules } = this.context;
    const specifier = this.specifierOf(result);
    if (!specifier) return (this.files ??= new FileEmitter(writer, settings, this.inlinedValues())).emit(value);
    const isRequired = result.site.kind === 'require' || writer.format === 'cjs' || fileModules!.format === 'cjs';
    return fromModule(value, want, { writer, settings, specifier, isRequired });
  }

  private inlinedValues(): FileValue[] {
    return this.results.flatMap((result) =>
      'file' in result && !this.specifierOf(result) ? fileValuesOf(result) : [],
    );
  }

  private specifierOf({ file }: FileResult): string | undefined {
    if (!this.specifiers.has(file)) this.specifiers.set(file, this.context.fileModules?.specifierOf(file));
    return this.specifiers.get(file);
  }
}

function fileValuesOf(result: FileResult): FileValue[] {
  if (result.kind === 'statement') return [...result.values.values()];
  return canRepeat(result.site.path) ? [result.value, result.value] : [result.value];
}
