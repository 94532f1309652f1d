import type * as Crypto from 'node:crypto';

export function sha256(text: string): string {
  // Loading this takes as long as compiling a few files, and most builds never hash.
  return (require('node:crypto') as typeof Crypto).createHash('sha256').update(text).digest('hex');
}
