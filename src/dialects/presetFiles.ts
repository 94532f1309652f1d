// The two modules that Code Generator's client preset writes: `gql.ts`, with a map from texts to documents, and `graphql.ts`.
import { dirname, extname, join } from 'node:path';
import { canonical } from '../disk/paths';
import { isFile } from '../disk/stat';
import { exportTable } from '../javascript/exportTable';
import { formatOf } from '../javascript/moduleFormat';
import type { Modules } from '../javascript/Modules';
import { originOf, type Origin } from '../javascript/origin';
import { Path } from '../javascript/Path';
import type { Script } from '../javascript/Script';
import { isMember, propertyName, unwrap, valueIn } from '../javascript/syntax';
import { declarationOf } from '../javascript/traceValue';
import { hasEnding, SCRIPT_EXTENSIONS } from '../options/settings';
import { memoize } from '../util/memoize';
import { isGeneratedDocument } from './readGenerated';

export interface DocumentMap {
  /** The function that looks a text up. */
  readonly lookUp: Path;
  readonly object: Path;
  /** What each text stands for: an export of `graphql.ts`, or a constant if the two modules have been bundled. */
  readonly documents: ReadonlyMap<string | undefined, Origin | Path>;
}

/** A script's map, if it has `function name(source) { return documents[source] ?? {}; }` and no other use of it. */
export const documentMapOf = memoize((script: Script): DocumentMap | undefined => {
  for (const { path: lookUp } of script.index.topLevel.values()) {
    const read =
      lookUp.is('FunctionDeclaration') && !lookUp.node.async && !lookUp.node.generator
        ? preferredResultOf(lookUp)
        : undefined;
    if (!read || !isMember(read.node) || !read.node.computed) continue;
    const key = script.bindingOf(read.node.property);
    if (key?.kind !== 'param' || key !== script.bindingOf(lookUp.children('params')[0]!.node)) continue;
    const holder = unwrap(read.child('object'));
    const map = script.bindingOf(holder.node);
    const object = declarationOf(holder);
    if (map?.references.length !== 1 || map.isExported || !object.is('ObjectExpression')) continue;

    const entries = object.children('properties').map((entry) => {
      const isPlain = entry.is('ObjectProperty') && !entry.node.computed;
      return [propertyName(entry.node), isPlain ? documentIn(entry.child('value')) : undefined] as const;
    });
    if (entries.every((entry): entry is [string, Origin | Path] => entry[1] !== undefined)) {
      return { lookUp, object, documents: new Map(entries) };
    }
  }
  return undefined;
});

/** The `value` of a function that is just `return value ?? fallback`, also as compilers write that for older targets. */
function preferredResultOf(lookUp: Path): Path | undefined {
  const declaresTemporary = ({ node }: Path) =>
    node.type === 'VariableDeclaration' && node.declarations.every(({ init }) => !init);
  const [only, another] = lookUp
    .child('body')
    .children('body')
    .filter((each) => !declaresTemporary(each));
  const result =
    only?.is('ReturnStatement') && only.node.argument && !another ? unwrap(only.child('argument')) : undefined;
  if (result?.is('LogicalExpression')) return result.node.operator === '&&' ? undefined : unwrap(result.child('left'));
  if (!result?.is('ConditionalExpression')) return undefined;
  // `(_a = value) !== null && _a !== void 0 ? _a : fallback`
  let first = unwrap(result.child('test'));
  while ('operator' in first.node && ['&&', '!=', '!=='].includes(first.node.operator)) {
    first = unwrap(first.child('left'));
  }
  const { script, node } = result;
  const isKept =
    first.is('AssignmentExpression') && script.bindingOf(first.node.left) === script.bindingOf(node.consequent);
  return isKept ? unwrap(first.child('right')) : undefined;
}

function documentIn(value: Path): Origin | Path | undefined {
  const declared = declarationOf(value);
  return (
    originOf(valueIn(value)) ??
    (isGeneratedDocument(declared) || declared.is('TaggedTemplateExpression') ? declared : undefined)
  );
}

/** An ES module of JSON documents. Its copies are shared through its default export, so that has to be free. */
export interface CopyableModule {
  readonly script: Script;
  /** The ending of the map's own import of it, which is known to resolve. */
  readonly ending: string;
}

/** Undefined where calls have to stay: for tags in place of JSON, for CommonJS, and for a bundle. */
export function copyableModuleOf({ documents }: DocumentMap, modules: Modules): CopyableModule | undefined {
  const [first] = documents.values();
  if (!first || first instanceof Path) return undefined;
  const script = modules.openOwn(first);
  if (!script || exportTable(script).named.has('default') || !holdsCopyableDocuments(script)) return undefined;
  return { script, ending: hasEnding(first.source, SCRIPT_EXTENSIONS) ? extname(first.source) : '' };
}

const holdsCopyableDocuments = memoize(
  (script: Script) =>
    formatOf(script) === 'esm' && [...exportTable(script).named.keys()].some((name) => exportedDocument(script, name)),
);

export function exportedDocument(script: Script, name: string): Path | undefined {
  const target = exportTable(script).named.get(name);
  const value = target instanceof Path ? declarationOf(target) : undefined;
  return value && isGeneratedDocument(value) ? value : undefined;
}

/** The same for the preset's folder that a file is in. Undefined outside of one. */
export function copyableModuleBeside(file: string, modules: Modules): CopyableModule | undefined {
  const beside = (name: string) => join(dirname(file), name + extname(file));
  const script = isFile(beside('gql')) && isFile(beside('graphql')) ? modules.tryRead(beside('gql')) : undefined;
  const map = script && documentMapOf(script);
  return map && copyableModuleOf(map, modules);
}

/** Whether scripts can get copies of this module's documents. */
export function isSharedModule({ file }: Script, modules: Modules): boolean {
  return copyableModuleBeside(file, modules)?.script.file === canonical(file);
}
