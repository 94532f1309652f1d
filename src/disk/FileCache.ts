import { readFileSync } from 'node:fs';
import { LRUCache } from 'lru-cache';
import { startOfFile } from '../diagnostics/place';
import { fail } from '../diagnostics/problem';
import { retryWhileLocked, reasonFor } from './retryWhileLocked';
import { stampOf, tryStat } from './stat';

export const MIB = 1024 * 1024;
const ENTRY_OVERHEAD_BYTES = 512;

interface Limits {
  /** How many bytes of files are remembered. */
  capacity: number;
  /** No file counts for more bytes than this. By default, one that is over the capacity is remembered alone. */
  maxWeight?: number;
  /** Larger files are refused before they are read. */
  maxFileSize?: number;
}

/** Remembers what `convert` made of each file, and checks the file before every answer. */
export class FileCache<Value> {
  private readonly entries: LRUCache<string, { stamp: string; bytes: Buffer; value: Value }>;

  constructor(
    private readonly limits: Limits,
    private readonly convert: (file: string, bytes: Buffer) => Value,
  ) {
    const { capacity, maxWeight = capacity } = limits;
    this.entries = new LRUCache({
      maxSize: capacity,
      sizeCalculation: ({ bytes }) => Math.min(bytes.length + ENTRY_OVERHEAD_BYTES, maxWeight),
    });
  }

  /** `admit` hears of the file's size before it is converted, and may throw. */
  read(file: string, admit?: (size: number) => void): Value {
    const stats = tryStat(file);
    if (!stats?.isFile()) fail('file-access', startOfFile(file), 'There is no such file.');
    const { maxFileSize = Infinity } = this.limits;
    if (stats.size > maxFileSize) {
      fail('over-limit', startOfFile(file), `The file is over the limit of ${maxFileSize / MIB} MiB.`);
    }
    admit?.(stats.size);
    const stamp = stampOf(file);
    const known = this.entries.get(file);
    if (known?.stamp === stamp) return known.value;

    const bytes = readBytes(file);
    const value = known?.bytes.equals(bytes) ? known.value : this.convert(file, bytes);
    this.entries.set(file, { stamp, bytes, value });
    return value;
  }
}

export function readBytes(file: string): Buffer {
  try {
    return retryWhileLocked(() => readFileSync(file));
  } catch (error) {
    fail('file-access', startOfFile(file), `The file cannot be read: ${reasonFor(error)}`);
  }
}
