import type { types as t } from '@babel/core';
import type { FileValue } from '../compile/compileFile';
import type { ExpressionResult, SiteResult, TagResult } from '../compile/compileSite';
import { canRepeat } from '../javascript/syntax';
import type { Settings } from '../options/settings';
import { emitTag } from './emitTag';
import { FileEmitter } from './FileEmitter';
import type { ModuleWriter } from './ModuleWriter';
import { call, member } from './nodes';

/** Emits the values for all the sites of one script. */
export class SiteEmitter {
  readonly files: FileEmitter;

  constructor(
    private readonly writer: ModuleWriter,
    private readonly settings: Settings,
    results: readonly SiteResult[],
  ) {
    this.files = new FileEmitter(writer, settings, results.flatMap(fileValuesOf));
  }

  expression(result: TagResult | ExpressionResult, interpolations: readonly t.Expression[]): t.Expression {
    if (result.kind === 'tag') return emitTag(result, interpolations, this.writer, this.settings);
    const { site, value } = result;
    const emitted = this.files.emit(value);
    return site.kind === 'dynamicImport'
      ? call(member(this.writer.global('Promise', site.path.scope), 'resolve'), emitted)
      : emitted;
  }
}

function fileValuesOf(result: SiteResult): FileValue[] {
  if (result.kind === 'statement') return [...result.values.values()];
  if (result.kind !== 'expression') return [];
  return canRepeat(result.site.path) ? [result.value, result.value] : [result.value];
}
