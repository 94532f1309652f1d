import type { Token } from 'graphql';
import { startOfFile, type Place } from '../diagnostics/place';
import { fail } from '../diagnostics/problem';
import { decodeLeniently, failEncoding } from '../disk/decode';
import { FileCache, MIB, readBytes } from '../disk/FileCache';
import { isFile } from '../disk/stat';
import { markPassage, type Definition } from '../document/Definition';
import { lexComments, parseText, type Syntax } from '../document/parse';
import { fileText, type SourceText } from '../document/sourceText';
import type { HeapBudget } from './HeapBudget';
import { looksLikeImport, parseImportComment, type ImportComment } from './importComments';

export const MAX_FILE_SIZE = 16 * MIB;

export interface FileImport extends ImportComment {
  readonly place: () => Place;
}

/** One file as it is written, with its imports not yet followed. */
export interface GraphqlFile {
  readonly definitions: readonly Definition[];
  readonly imports: readonly FileImport[];
}

function cacheFor(syntax: Syntax): FileCache<GraphqlFile> {
  return new FileCache({ capacity: 8 * MIB, maxFileSize: MAX_FILE_SIZE }, (file, bytes) =>
    parseFile(file, bytes, syntax),
  );
}

const standardFiles = cacheFor({ experimentalFragmentVariables: false });
const experimentalFiles = cacheFor({ experimentalFragmentVariables: true });

/** `text` is what a host has for the file. A host reads every file as UTF-8, so if it is just that, the bytes count. */
export function readGraphqlFile(file: string, syntax: Syntax, budget: HeapBudget, text?: string): GraphqlFile {
  const withoutMark = (each: string) => each.replace(/^\uFEFF/, '');
  if (text === undefined || (isFile(file) && withoutMark(readBytes(file).toString()) === withoutMark(text))) {
    return (syntax.experimentalFragmentVariables ? experimentalFiles : standardFiles).read(file, (size) =>
      budget.spend(file, size),
    );
  }
  const bytes = Buffer.from(text);
  if (bytes.length > MAX_FILE_SIZE) {
    fail('over-limit', startOfFile(file), `The file is over the limit of ${MAX_FILE_SIZE / MIB} MiB.`);
  }
  budget.spend(file, bytes.length, text);
  return parseFile(file, bytes, syntax);
}

function parseFile(file: string, bytes: Buffer, syntax: Syntax): GraphqlFile {
  const { text, badOffsets } = decodeLeniently(file, bytes);
  const source = fileText(file, text);
  checkBadBytes(source, badOffsets);
  const { definitions, comments } = parseText(source, syntax);

  const imports: FileImport[] = [];
  let withoutImports = '';
  let copiedUpTo = 0;
  for (const comment of comments) {
    const { start, end } = comment;
    const found = importIn(comment);
    if (!found && isAloneOnLine(comment) && looksLikeImport(comment.value)) {
      fail('syntax', source.locate(start), `This import cannot be read.\nWrite: # import A, B from "./file.graphql"`);
    }
    if (!found) continue;
    imports.push({ ...found, place: () => source.locate(start) });
    withoutImports += text.slice(copiedUpTo, start);
    copiedUpTo = end + 1;
  }
  if (definitions.length === 0 && imports.length === 0) {
    fail('syntax', source.locate(0), 'This file is empty: it has no definitions and no imports.');
  }
  markPassage(definitions, withoutImports + text.slice(copiedUpTo));
  return { definitions, imports };
}

function isAloneOnLine(comment: Token): boolean {
  return comment.prev?.line !== comment.line;
}

function importIn(comment: Token): ImportComment | undefined {
  return isAloneOnLine(comment) ? parseImportComment(comment.value) : undefined;
}

/** Bytes of another encoding are harmless in a comment, unless it is an import. */
function checkBadBytes(source: SourceText, badOffsets: readonly number[]): void {
  if (badOffsets.length === 0) return;
  const prose = lexComments(source.body).filter((comment) => !importIn(comment));
  let index = 0;
  for (const offset of badOffsets) {
    while (index < prose.length && prose[index]!.end <= offset) index++;
    if ((prose[index]?.start ?? Infinity) > offset) failEncoding(source.locate(offset));
  }
}
