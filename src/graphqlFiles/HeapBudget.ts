import type * as V8 from 'node:v8';
import { startOfFile } from '../diagnostics/place';
import { fail } from '../diagnostics/problem';
import { decodeLeniently, isUtf16 } from '../disk/decode';
import { MIB, readBytes } from '../disk/FileCache';
import { isExecutableKeyword, isTypeKeyword } from '../document/scanDefinitions';
import type { Settings } from '../options/settings';

/** Bytes of heap for one token, measured on the densest input, with a margin. */
const COST = { parsing: 900, lazy: 400, ast: 2400, eachRewrite: 1100 };
/** Type definitions are never validated or hashed, and are emitted as one JSON text. */
const TYPE_COST = { word: 1050, punctuation: 200 };
/** An operation or a fragment is an export too, which costs as much as this many tokens. */
const TOKENS_PER_EXPORT = 20;
/** No heap is too small for this many bytes of text, so a usual build never has to count. */
const SURELY_FINE = 50_000;

/** For counting only. On a dense file of 16 MiB, graphql's lexer would take seven times as long. */
const TOKEN = /"""[^]*?"""|"[^"\n]*"|#.*|\w+|\.\.\.|[^\s,]/g;

/** What the parser of "lazy" may misread, so that it is emitted as a literal. */
const MAY_BE_MISREAD = /\.\.\.on\w|\\u\{|\b(?:null|true|false)\w/;

/** Refuses files before they are parsed, if compiling them would run out of memory, which nothing can catch. */
export class HeapBudget {
  private readonly uncounted: { file: string; text?: string }[] = [];
  private bytes = 0;
  private spent = 0;

  constructor(private readonly settings: Settings) {}

  spend(file: string, size: number, text?: string): void {
    this.bytes += size;
    this.uncounted.push({ file, text });
    if (this.bytes <= SURELY_FINE) return;
    const heap = (require('node:v8') as typeof V8).getHeapStatistics().heap_size_limit;
    // No text, not even one of exports alone, has three tokens for each byte.
    if (3 * this.bytes * this.costOfToken('ast') <= heap) return;

    for (const each of this.uncounted.splice(0)) {
      this.spent += this.costOf(each.text ?? textToCount(each.file));
    }
    if (this.spent <= heap) return;
    const { output } = this.settings;
    const fitting = (Math.floor((10 * this.bytes * heap) / this.spent / MIB) / 10).toFixed(1);
    const smaller = output === 'ast' ? ', use the output "lazy"' : '';
    fail(
      'over-limit',
      startOfFile(file),
      `This is over the limit for the output "${output}", which can take ${fitting} MiB of such text in a heap of ${Math.round(heap / MIB)} MiB. ` +
        `Split the file${smaller}, or raise Node's --max-old-space-size.`,
    );
  }

  private costOf(text: string): number {
    let [words, punctuation, exports, types, depth, previous] = [0, 0, 0, 0, 0, '}'];
    for (const [token] of text.matchAll(TOKEN)) {
      if (/^[\w"]/.test(token)) words++;
      else punctuation++;
      if (depth === 0 && (isExecutableKeyword(token) || (token === '{' && previous === '}'))) exports++;
      if (depth === 0 && isTypeKeyword(token)) types++;
      if (token === '{' || token === '}') depth += token === '{' ? 1 : -1;
      if (!token.startsWith('#')) previous = token;
    }
    const { output, visitors, transform } = this.settings;
    if (exports === 0 && !visitors && !transform) return words * TYPE_COST.word + punctuation * TYPE_COST.punctuation;
    const tokens = words + punctuation + exports * TOKENS_PER_EXPORT;
    return tokens * this.costOfToken(output === 'lazy' && (types > 0 || MAY_BE_MISREAD.test(text)) ? 'ast' : output);
  }

  private costOfToken(output: Settings['output']): number {
    const { persist, transform, visitors, schema } = this.settings;
    const emitting = output === 'ast' ? COST.ast : output === 'lazy' ? COST.lazy : 0;
    return COST.parsing + emitting + COST.eachRewrite * [persist, transform, visitors, schema].filter(Boolean).length;
  }
}

/** Every token is ASCII or lies within quotes. As Latin-1, a large schema takes half the memory. */
function textToCount(file: string): string {
  const bytes = readBytes(file);
  return isUtf16(bytes) ? decodeLeniently(file, bytes).text : bytes.toString('latin1');
}
