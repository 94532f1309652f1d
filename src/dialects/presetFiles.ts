// The two modules that Code Generator's client preset writes: `gql.ts`, with a map from texts to documents, and `graphql.ts`.
import { dirname, extname, join } from 'node:path';
import { canonical } from '../disk/paths';
import { isFile } from '../disk/stat';
import { exportTable } from '../javascript/exportTable';
import type { Modules } from '../javascript/Modules';
import { originOf, type Origin } from '../javascript/origin';
import type { Path } from '../javascript/Path';
import type { Script } from '../javascript/Script';
import { isMember, propertyName, soleResultOf, unwrap, valueIn } from '../javascript/syntax';
import { declarationOf } from '../javascript/traceValue';
import { memoize } from '../util/memoize';

export interface DocumentMap {
  /** The function that looks a text up. */
  readonly lookUp: Path;
  readonly object: Path;
  /** The export that each text stands for. */
  readonly exports: ReadonlyMap<string | undefined, Origin | undefined>;
}

/** A script's map, if it has `function name(source) { return documents[source] ?? {}; }` and no other use of it. */
export const documentMapOf = memoize((script: Script): DocumentMap | undefined => {
  for (const { path: lookUp } of script.index.topLevel.values()) {
    if (!lookUp.is('FunctionDeclaration') || lookUp.node.async || lookUp.node.generator) continue;
    const result = soleResultOf(lookUp);
    if (!result?.is('LogicalExpression') || result.node.operator === '&&') continue;
    const read = unwrap(result.child('left'));
    if (!isMember(read.node) || !read.node.computed) continue;
    const [parameter] = lookUp.node.params;
    const key = script.bindingOf(read.node.property);
    const holder = unwrap(read.child('object'));
    const object = declarationOf(holder);
    const isOnlyUse =
      script.bindingOf(holder.node)?.references.length === 1 && !script.bindingOf(holder.node)!.isExported;
    if (!parameter || !key || key !== script.bindingOf(parameter) || !isOnlyUse || !object.is('ObjectExpression')) {
      continue;
    }
    const entries = object.children('properties');
    if (!entries.every((each) => each.is('ObjectProperty') && !each.node.computed)) continue;
    const exports = new Map(entries.map((each) => [propertyName(each.node), originOf(valueIn(each.child('value')))]));
    if (![...exports.values()].includes(undefined)) return { lookUp, object, exports };
  }
  return undefined;
});

/** How the map in this file's folder imports the module of documents. Undefined outside the preset's folder. */
export function presetImportBeside(file: string, modules: Modules): Origin | undefined {
  const beside = (name: string) => join(dirname(file), name + extname(file));
  const script = isFile(beside('gql')) && isFile(beside('graphql')) ? modules.tryRead(beside('gql')) : undefined;
  return script && documentMapOf(script)?.exports.values().next().value;
}

/** Whether scripts can get copies of this module's documents. They are shared through its default export, so that has to be free. */
export function isSharedModule(script: Script, modules: Modules): boolean {
  const origin = presetImportBeside(script.file, modules);
  return (
    origin !== undefined &&
    modules.fileOf(origin) === canonical(script.file) &&
    !exportTable(script).named.has('default')
  );
}
