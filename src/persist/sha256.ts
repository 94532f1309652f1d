import type * as Crypto from 'node:crypto';

/** Loaded on first need, since that takes as long as compiling a few files and most builds never hash. */
let crypto: typeof Crypto | undefined;

export function sha256(text: string): string {
  crypto ??= require('node:crypto') as typeof Crypto;
  return crypto.createHash('sha256').update(text).digest('hex');
}
