import type { NodePath, ParserOptions, types as t } from '@babel/core';
import { fail, messageOf } from '../diagnostics/problem';
import { decodeLeniently } from '../disk/decode';
import { FileCache, MIB } from '../disk/FileCache';
import { loadParser } from './loadBabel';
import type { Babel, Script } from './Script';

type Plugins = NonNullable<ParserOptions['plugins']>;
type FileClass = new (
  options: { filename: string },
  input: { code: string; ast: t.File },
) => { path: NodePath<t.Program> };

const scripts = new FileCache({ capacity: 2 * MIB }, (file, bytes) => ({
  code: decodeLeniently(file, bytes).text,
  parsed: undefined as Script | undefined,
}));

export function readScriptText(file: string): string {
  return scripts.read(file).code;
}

/** Parses a module on disk, and never runs it. The result is shared, so it must not be edited. */
export function readScript(babel: Babel, file: string): Script {
  const entry = scripts.read(file);
  const code = file.endsWith('.json') ? `module.exports = ${entry.code}` : entry.code;
  return (entry.parsed ??= parseScript(babel, file, code));
}

export function parseScript(babel: Babel, file: string, code: string): Script {
  const ast = parseAst(file, code);
  try {
    return {
      babel,
      file,
      code,
      program: new (babel as Babel & { File: FileClass }).File({ filename: file }, { code, ast }).path,
    };
  } catch (error) {
    failToParse(file, code, error);
  }
}

/** Needs no Babel config: it tries the syntaxes that the file's ending allows. */
export function parseAst(file: string, code: string): t.File {
  const { parse } = loadParser();
  let firstError: unknown;
  for (const plugins of syntaxesFor(file)) {
    try {
      return parse(code, {
        plugins,
        sourceType: 'unambiguous',
        allowReturnOutsideFunction: true,
        allowUndeclaredExports: true,
      });
    } catch (error) {
      firstError ??= error;
    }
  }
  failToParse(file, code, firstError);
}

function syntaxesFor(file: string): Plugins[] {
  const tsx: Plugins = ['typescript', 'jsx'];
  const languages: Plugins[] = /\.[cm]?ts$/.test(file)
    ? [['typescript'], tsx]
    : file.endsWith('.tsx')
      ? [tsx]
      : [['jsx', 'flow'], tsx];
  const decorators: Plugins = ['decorators-legacy', ['decorators', {}]];
  return languages.flatMap((language) =>
    decorators.map((decorator): Plugins => [...language, decorator, 'decoratorAutoAccessors', 'exportDefaultFrom']),
  );
}

function failToParse(file: string, code: string, error: unknown): never {
  const { line = 1, column = 0 } = (error as { loc?: { line: number; column: number } }).loc ?? {};
  const reason = messageOf(error).replace(/ \(\d+:\d+\):?$/, '');
  fail({ file, code, line, column: column + 1 }, `This module cannot be parsed: ${reason}`);
}
