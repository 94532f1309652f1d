import type { types as t } from '@babel/core';
import type * as Parser from '@babel/parser';
import { LRUCache } from 'lru-cache';
import { CompileError, fail, messageOf } from '../diagnostics/problem';
import { decodeLeniently } from '../disk/decode';
import { FileCache, MIB } from '../disk/FileCache';
import { COMPONENT_EXTENSIONS, hasEnding } from '../options/settings';
import { bundledScriptsOf, isAstro } from './astro';
import type * as Components from './components';
import { parseWithHost } from './hostParser';
import { parseAroundJson } from './parseAroundJson';
import { Script } from './Script';
import { IGNORE_COMMENT } from './syntax';

// A generator's modules can be of any size, and every script asks for them. So they must not push each other out.
const texts = new FileCache(
  { capacity: 16 * MIB, maxWeight: 2 * MIB },
  (file, bytes) => decodeLeniently(file, bytes).text,
);
/** A module is often parsed twice in a row: for an importer's sake, and then for its own. */
const parsed = new LRUCache<string, Script>({
  maxSize: 4 * MIB,
  sizeCalculation: ({ code }) => Math.min(code.length + 1, MIB),
});

/** Whether these are errors depends on the host's settings, and the tree is right either way. */
const TOLERATED = new Set(['UnsupportedParameterDecorator', 'VarRedeclaration', 'DuplicateExport']);

const PROPOSALS: Parser.ParserPlugin[] = [
  'decoratorAutoAccessors',
  'deferredImportEvaluation',
  'deprecatedImportAssert',
  'exportDefaultFrom',
  'sourcePhaseImports',
];

export function readScriptText(file: string): string {
  return texts.read(file);
}

/** The text of each module in a file. Those after the first stand where they do in the file, and the rest is blank. */
export function modulesIn(file: string): string[] {
  const text = readScriptText(file);
  const others = isAstro(file) ? bundledScriptsOf(text) : [];
  return [text, ...others.map((span) => (require('./components') as typeof Components).separate(text, [span]).scripts)];
}

/** Parses a module on disk, and never runs it. */
export function readScript(file: string): Script {
  const code = readScriptText(file);
  return parseScript(file, file.endsWith('.json') ? `module.exports = ${code}` : code);
}

/** Takes a script or a component. The result is shared, so it must not be edited. */
export function parseScript(file: string, code: string): Script {
  const known = parsed.get(file);
  if (known?.code === code) return known;
  const parse = hasEnding(file, COMPONENT_EXTENSIONS) ? parseComponent : parsePlain;
  return parsed.set(file, parse(file, code)).get(file)!;
}

function parsePlain(file: string, code: string): Script {
  const parse = (text: string) => parseWithHost(file, text) ?? parseProgram(file, code, text, 'unambiguous');
  let program: t.Program | undefined;
  try {
    program = parseAroundJson(code, parse);
  } catch {
    // The whole text gives the true error, or none.
  }
  return new Script({ file, code, program: program ?? parse(code) });
}

/** The blocks share their top-level names, so they are parsed as one module. */
function parseComponent(file: string, code: string): Script {
  try {
    // A host may hand over what the framework has made of the component, under the component's name.
    if (!/^\s*(?:<|---)/.test(code)) return parsePlain(file, code);
  } catch (error) {
    if (!(error instanceof CompileError)) throw error;
  }
  const { scriptBlocks, separate } = require('./components') as typeof Components;
  const blocks = scriptBlocks(file, code);
  const { scripts } = separate(code, blocks);
  const { markup } = separate(code, isAstro(file) ? [...blocks, ...bundledScriptsOf(code)] : blocks);
  return new Script({
    file,
    code,
    program: parseProgram(file, code, scripts, 'module'),
    component: { blocks, markup },
  });
}

/** Needs no Babel config: it tries the syntaxes that the file's ending allows. */
function parseProgram(file: string, code: string, text: string, sourceType: 'module' | 'unambiguous'): t.Program {
  const { parse } = require('@babel/parser') as typeof Parser;
  const failures: SyntaxError[] = [];
  for (const plugins of syntaxesFor(file, text)) {
    const parseAs = (type: typeof sourceType | 'script') => {
      const { program, errors } = parse(text, {
        plugins,
        sourceType: type,
        errorRecovery: true,
        attachComment: text.includes(IGNORE_COMMENT),
        allowReturnOutsideFunction: true,
        allowNewTargetOutsideFunction: true,
        allowUndeclaredExports: true,
      });
      return { program, error: errors?.find(({ reasonCode }) => !TOLERATED.has(reasonCode)) };
    };
    try {
      const first = parseAs(sourceType);
      // With `errorRecovery`, @babel/parser 7 keeps the errors of strict mode for a text that turns out to be no module.
      const { program, error } = first.error && first.program.sourceType === 'script' ? parseAs('script') : first;
      if (!error) return program;
      failures.push(error);
    } catch (error) {
      failures.push(error as SyntaxError);
    }
  }
  // The syntax that got furthest is most likely the right one.
  const [furthest] = (failures as Partial<Parser.ParseError>[]).sort((a, b) => (b.pos ?? 0) - (a.pos ?? 0));
  const { line = 1, column = 0 } = furthest!.loc ?? {};
  const reason = messageOf(furthest).replace(/ \(\d+:\d+\):?$/, '');
  fail('script-syntax', { file, fileText: code, line, column: column + 1 }, `This module cannot be parsed: ${reason}`);
}

function syntaxesFor(file: string, text: string): Parser.ParserPlugin[][] {
  const tsx: Parser.ParserPlugin[] = ['typescript', 'jsx'];
  // Each syntax slows the parser down, so a script is tried first with the least that it seems to need.
  const plain: Parser.ParserPlugin[] = /<\/|\/>/.test(text) ? ['jsx'] : [];
  const languages: Parser.ParserPlugin[][] = /\.(?:[cm]?ts|vue|svelte|astro)$/.test(file)
    ? [['typescript'], tsx]
    : file.endsWith('.tsx')
      ? [tsx]
      : [...(text.includes('@flow') ? [] : [plain]), ['jsx', 'flow'], tsx];
  return languages.flatMap((language) =>
    (['decorators', 'decorators-legacy'] as const).map((decorators) => [...language, decorators, ...PROPOSALS]),
  );
}
