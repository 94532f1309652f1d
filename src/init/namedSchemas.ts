import { CompileError } from '../diagnostics/problem';
import { findFiles } from '../disk/glob';
import { parseJsonc } from '../disk/json';
import { literalValue } from '../javascript/literalValue';
import { readScript, readScriptText } from '../javascript/parseScript';
import { Path } from '../javascript/Path';
import { propertyName } from '../javascript/syntax';
import { isScriptOrComponent } from '../options/settings';
import { isRecord } from '../util/isRecord';

// The schemas that other tools' configs name. Those are read as text, and never run.

const CONFIGS = [
  'codegen.*',
  '.codegenrc*',
  '.graphqlrc*',
  '.graphqlconfig*',
  'graphql.config.*',
  'package.json',
  'tsconfig.json',
];

/** One list of paths, globs and URLs for each `schema` that can be read in full. */
export function namedSchemas(cwd: string): string[][] {
  return findFiles({ cwd, patterns: CONFIGS }, { dot: true }).flatMap((file) => {
    const text = readScriptText(file);
    try {
      if (isScriptOrComponent(file)) return inScript(file);
      if (!/^\s*(?:\{|\/[/*])/.test(text)) return inYaml(text);
      const json = parseJsonc(file, text) as Record<string, unknown>;
      return inJson(file.endsWith('package.json') ? [json.graphql, json.codegen] : json);
    } catch (error) {
      if (error instanceof CompileError) return [];
      throw error;
    }
  });
}

/** A source is a string, or the key of its own options. */
function sourcesIn(value: unknown): string[][] {
  const sources = [value].flat().flatMap((each) => (isRecord(each) ? Object.keys(each) : [each]));
  return sources.length > 0 && sources.every((each) => typeof each === 'string') ? [sources] : [];
}

function inJson(value: unknown): string[][] {
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, each]) =>
    key === 'schema' || key === 'schemaPath' ? sourcesIn(each) : inJson(each),
  );
}

function inScript(file: string): string[][] {
  const visit = (path: Path): string[][] => {
    if (path.is('ObjectProperty') && propertyName(path.node) === 'schema') {
      return sourcesIn(literalValue(path.child('value')));
    }
    const holders = Object.entries(path.node).filter(([key]) => HOLDERS.has(key));
    return holders
      .flatMap(([key, value]) =>
        Array.isArray(value) ? path.children(key) : isRecord(value) && 'type' in value ? [path.child(key)] : [],
      )
      .flatMap(visit);
  };
  return visit(readScript(file).program);
}

/** The keys by which a node can lead to a config's object. */
const HOLDERS = new Set([
  'body',
  'declaration',
  'declarations',
  'init',
  'expression',
  'right',
  'arguments',
  'argument',
  'properties',
  'value',
]);

/** A string, a list in brackets, or a list on the lines below. That is all of YAML that a `schema` needs. */
function inYaml(text: string): string[][] {
  const entries = text.replace(/(?:^|\s)#.*/gm, '').matchAll(/^( *)schema:[ \t]*(.*)((?:\n(?:\1(?:- | ).*)?$)*)/gm);
  return [...entries].flatMap(([, , inline, below]) => {
    const lines = below!.split('\n').filter((line) => line.trim());
    const depth = lines[0]?.search(/\S/);
    const items = inline!.startsWith('[')
      ? (inline! + below!).replace(/^\[|\]\s*$/g, '').split(/,(?![^{]*\})/)
      : inline
        ? [inline]
        : lines.filter((line) => line.search(/\S/) === depth);
    return sourcesIn(
      items
        .map((item) =>
          item
            .trim()
            .replace(/^- +|:$/g, '')
            .replace(/^(["'])(.*)\1$/, '$2'),
        )
        .filter(Boolean),
    );
  });
}
