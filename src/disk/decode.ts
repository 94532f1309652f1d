import { isUtf8 } from 'node:buffer';
import { placeInText, startOfFile, type Place } from '../diagnostics/place';
import { fail } from '../diagnostics/problem';

export interface DecodedText {
  /** With no byte-order mark, and LF for every line end. */
  text: string;
  /** The offsets in `text` at which bytes that are not UTF-8 were replaced. */
  badOffsets: number[];
}

const REPLACEMENT = Buffer.from('\uFFFD');

export function isUtf16(bytes: Buffer): boolean {
  return ['fffe', 'feff'].includes(bytes.toString('hex', 0, 2));
}

/** Reads UTF-8, and UTF-16 with a byte-order mark. The caller decides where bad bytes are harmless. */
export function decodeLeniently(file: string, bytes: Buffer): DecodedText {
  const utf8 = isUtf16(bytes) ? Buffer.from(decodeUtf16(file, bytes)) : bytes;
  // Zero bytes up front mean UTF-32, or UTF-16 with no mark.
  if (utf8.subarray(0, 4).includes(0)) failEncoding(startOfFile(file));
  if (isUtf8(utf8)) {
    return {
      text: utf8
        .toString()
        .replace(/^\uFEFF+/, '')
        .replace(/\r\n?/g, '\n'),
      badOffsets: [],
    };
  }

  // Latin-1 maps bytes to characters one to one, so it can split lines without touching the rest.
  const lines = utf8
    .toString('latin1')
    .replace(/^\xEF\xBB\xBF/, '')
    .split(/\r\n?|\n/);
  const badOffsets: number[] = [];
  let text = '';
  for (const line of lines) {
    const lineBytes = Buffer.from(line, 'latin1');
    if (!isUtf8(lineBytes)) badOffsets.push(text.length + firstBadOffset(lineBytes));
    text += `${lineBytes.toString()}\n`;
  }
  return { text: text.slice(0, -1), badOffsets };
}

export function decode(file: string, bytes: Buffer): string {
  const { text, badOffsets } = decodeLeniently(file, bytes);
  if (badOffsets[0] !== undefined) failEncoding(placeInText(file, text, badOffsets[0]));
  return text;
}

export function failEncoding(place: Place): never {
  fail('encoding', place, 'The file is not valid UTF-8, nor UTF-16 with a byte-order mark. Save it as UTF-8.');
}

function decodeUtf16(file: string, bytes: Buffer): string {
  try {
    const littleEndian = bytes[0] === 0xff ? bytes : Buffer.from(bytes).swap16();
    return new TextDecoder('utf-16le', { fatal: true }).decode(littleEndian);
  } catch {
    failEncoding(startOfFile(file));
  }
}

/** The first U+FFFD that the decoder made up. The file may also hold real ones. */
function firstBadOffset(line: Buffer): number {
  let offset = 0;
  let byteOffset = 0;
  for (const intact of line.toString().split('\uFFFD')) {
    offset += intact.length;
    byteOffset += Buffer.byteLength(intact);
    if (!line.subarray(byteOffset, byteOffset + REPLACEMENT.length).equals(REPLACEMENT)) break;
    offset += 1;
    byteOffset += REPLACEMENT.length;
  }
  return offset;
}
