// What the loader's place among the other loaders and rules means for a module.
import { startOfFile } from '../diagnostics/place';
import type { Problem } from '../diagnostics/problem';
import { isRawImport } from '../resolve/rawImports';

export interface ChainContext {
  resourcePath: string;
  resourceQuery?: string;
  /** They run from the last to the first. Turbopack shows only some. */
  loaders?: { path?: string; options?: unknown }[];
  loaderIndex?: number;
  // Internals of webpack 5, without which we see no asset and give no warning.
  _module?: { type?: string };
  _compilation?: {
    moduleGraph?: {
      getIncomingConnections?(module: object): Iterable<{ dependency?: { attributes?: object } }>;
    };
  };
}

/**
 * ts-loader type-checks the text that it is given, so we have to run after it. But Babel may turn a template into a
 * call, so we have to run before that. The manual's rule therefore lists us on both sides, and one of the two acts.
 */
export function placeInChain({ loaders = [], loaderIndex = 0 }: ChainContext): {
  acts: boolean;
  isTypeChecked: boolean;
} {
  const ours = loaders.flatMap(({ path }, index) => (path === loaders[loaderIndex]?.path ? index : []));
  const checker = loaders.findIndex(({ path = '', options }) => {
    const { transpileOnly, happyPackMode } = (options ?? {}) as Record<string, unknown>;
    return /[/\\]ts-loader[/\\]/.test(path) && !transpileOnly && !happyPackMode;
  });
  const actor = ours.findLast((index) => index < checker) ?? ours.at(-1) ?? loaderIndex;
  return { acts: actor === loaderIndex, isTypeChecked: checker >= 0 && checker < actor };
}

/** Whether the import asks for the file's text or its address, by a query or by `with { type: "text" }`. */
export function isRawModule({ resourceQuery = '', _module: module, _compilation: compilation }: ChainContext): boolean {
  const connections = isAsset(module) ? compilation?.moduleGraph?.getIncomingConnections?.(module!) : undefined;
  return (
    isRawImport(resourceQuery) ||
    (isAsset(module) && resourceQuery !== '') ||
    [...(connections ?? [])].some(({ dependency }) => isRawImport('', dependency?.attributes))
  );
}

export function assetWarning({ resourcePath, _module: module }: ChainContext): Problem | undefined {
  const message =
    'Another rule makes an asset of this file, so importing it gives no document. Exclude GraphQL files from that rule, or from ours.';
  return isAsset(module) ? { code: 'asset-rule', place: startOfFile(resourcePath), message } : undefined;
}

function isAsset(module: ChainContext['_module']): boolean {
  return module?.type?.startsWith('asset') ?? false;
}
