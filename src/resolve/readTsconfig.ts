import { createRequire } from 'node:module';
import { dirname, join, resolve } from 'node:path';
import type { TsConfigJsonResolved } from 'get-tsconfig';
import type * as Jsonc from 'jsonc-parser';
import { readBytes } from '../disk/FileCache';
import { isFile } from '../disk/stat';
import { isRecord } from '../util/isRecord';

/** What a tsconfig says about resolving, with every path absolute. */
export interface Tsconfig extends Pick<TsConfigJsonResolved, 'files' | 'include' | 'exclude'> {
  baseUrl?: string;
  /** The targets start at `baseUrl`, or else at `folder`. */
  paths?: { folder: string; targets: Record<string, string[]> };
  customConditions?: string[];
  references?: string[];
  /** Those of the language service, and the folder of the file that lists them. */
  plugins?: { folder: string; list: unknown[] };
}

/**
 * Follows `extends`. get-tsconfig 4 would too, but it does not say which files it read, and it gives up on a base that
 * is missing, as Nuxt's and SvelteKit's are until they have run. TypeScript goes on without that base.
 */
export function readTsconfig(root: string, onRead: (path: string) => void): Tsconfig {
  function read(file: string, trail: readonly string[]): Tsconfig {
    onRead(file);
    if (!isFile(file) || trail.includes(file)) return {};
    const json: unknown = (require('jsonc-parser') as typeof Jsonc).parse(readBytes(file).toString().trim());
    if (!isRecord(json)) return {};
    const folder = dirname(file);
    const expand = (path: string) => path.replace('${configDir}', () => dirname(root));
    const locate = (path: string) => resolve(folder, expand(path));

    const bases = textsIn(json.extends).map((base) => read(findBase(base, file), [...trail, file]));
    const config = Object.assign({}, ...bases) as Tsconfig;
    const { baseUrl, paths, customConditions, plugins } = isRecord(json.compilerOptions) ? json.compilerOptions : {};
    for (const key of ['files', 'include', 'exclude'] as const) {
      if (key in json) config[key] = textsIn(json[key]).map(locate);
    }
    if (baseUrl !== undefined) config.baseUrl = textsIn(baseUrl).map(locate)[0];
    if (customConditions !== undefined) config.customConditions = textsIn(customConditions);
    if (Array.isArray(plugins)) config.plugins = { folder, list: plugins };
    if (paths !== undefined) {
      const targets = Object.entries(paths ?? {}).map(([key, list]) => [key, textsIn(list).map(expand)] as const);
      config.paths = { folder, targets: Object.fromEntries(targets) };
    }
    const references: unknown[] = [json.references].flat();
    return {
      ...config,
      references: references
        .flatMap((each) => (isRecord(each) ? textsIn(each.path) : []))
        .map(locate)
        .map(configAt),
    };
  }
  return read(root, []);
}

/** A reference may name a project's folder. */
function configAt(path: string): string {
  return isFile(path) ? path : join(path, 'tsconfig.json');
}

function textsIn(value: unknown): string[] {
  return [value].flat().filter((each) => typeof each === 'string');
}

/** For a base that is missing, the path at which it may appear. */
function findBase(specifier: string, file: string): string {
  const path = resolve(dirname(file), specifier);
  if (specifier.startsWith('.') && isFile(path)) return path;
  for (const candidate of [`${specifier}.json`, specifier, `${specifier}/tsconfig.json`]) {
    try {
      const found = createRequire(file).resolve(candidate);
      if (found.endsWith('.json')) return found;
    } catch {
      // The next spelling may be the one.
    }
  }
  return path;
}
