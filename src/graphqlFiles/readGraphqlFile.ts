import type { Token } from 'graphql';
import type { Place } from '../diagnostics/place';
import { fail } from '../diagnostics/problem';
import { decodeLeniently, failEncoding } from '../disk/decode';
import { FileCache, MIB } from '../disk/FileCache';
import { markPassage, type Definition } from '../document/Definition';
import { lexComments, parseText, type Syntax } from '../document/parse';
import { fileText, type SourceText } from '../document/sourceText';
import { parseImportComment, type ImportComment } from './importComments';

export const MAX_FILE_SIZE = 16 * MIB;

export interface FileImport extends ImportComment {
  readonly place: () => Place;
}

/** One file as it is on disk, with its imports not yet followed. */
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

export function readGraphqlFile(file: string, syntax: Syntax): GraphqlFile {
  return (syntax.experimentalFragmentVariables ? experimentalFiles : standardFiles).read(file);
}

function parseFile(file: string, bytes: Buffer, syntax: Syntax): GraphqlFile {
  const { text, damage } = decodeLeniently(file, bytes);
  const source = fileText(file, text);
  checkDamage(source, damage);
  const { definitions, comments } = parseText(source, syntax);

  const imports: FileImport[] = [];
  let withoutImports = '';
  let copiedUpTo = 0;
  for (const comment of comments) {
    const found = importIn(comment);
    if (!found) continue;
    const { start, end } = comment;
    imports.push({ ...found, place: () => source.locate(start) });
    withoutImports += text.slice(copiedUpTo, start);
    copiedUpTo = end + 1;
  }
  if (definitions.length === 0 && imports.length === 0) {
    fail(source.locate(0), 'This file is empty: it has no definitions and no imports.');
  }
  markPassage(definitions, withoutImports + text.slice(copiedUpTo));
  return { definitions, imports };
}

/** Only a comment that is alone on its line can be an import. */
function importIn(comment: Token): ImportComment | undefined {
  return comment.prev?.line === comment.line ? undefined : parseImportComment(comment.value);
}

/** Bytes of another encoding are harmless in a comment, unless it is an import. */
function checkDamage(source: SourceText, damage: readonly number[]): void {
  if (damage.length === 0) return;
  const prose = lexComments(source.body).filter((comment) => !importIn(comment));
  let index = 0;
  for (const offset of damage) {
    while (index < prose.length && prose[index]!.end <= offset) index++;
    if ((prose[index]?.start ?? Infinity) > offset) failEncoding(source.locate(offset));
  }
}
