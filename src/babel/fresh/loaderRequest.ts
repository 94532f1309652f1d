import { basename, dirname, join, relative } from 'node:path';
import { isFile } from '../../disk/stat';
import type { ModuleFormat } from '../../emit/ModuleWriter';
import type { Script } from '../../javascript/Script';
import { installedName, PACKAGE_ROOT } from '../../resolve/ownPackage';
import { relativeSpecifier } from '../../resolve/Resolver';

/** Asks for a module with the compiled macro sites of a script. */
export interface SitesRequest {
  readonly macroSource: string;
  readonly format: ModuleFormat;
  /** The macro's inline options. */
  readonly options: Record<string, unknown>;
  /** Whether babel-plugin-macros' config file has more. */
  readonly readsMacroConfig: boolean;
  /** Babel's `cwd`, relative to the script's folder, so that module ids are the same on every machine. */
  readonly cwd: string;
}

/** Asks webpack to watch what Babel cannot tell it about, and maybe to fail the build. */
export interface WatchRequest {
  /** Relative to the script's folder. */
  readonly watch: readonly string[];
  readonly error?: string;
}

export type LoaderRequest = SitesRequest | WatchRequest;

/**
 * An import through our webpack loader. The script itself is the resource, which create-react-app always allows.
 * The query is base64url, so nothing that the user wrote can act as request syntax.
 */
export function loaderSpecifier(script: Script, request: LoaderRequest): string {
  const name = installedName(script);
  const loader = name ? `${name}/webpack` : relativeSpecifier(script.file, join(PACKAGE_ROOT, 'dist/hosts/webpack.js'));
  return `!!${loader}?request=${encodeRequest(request)}!./${basename(script.file)}`;
}

/** Files are left out: they reach webpack as Babel's external dependencies. */
export function watchSpecifier(script: Script, dependencies: Iterable<string>, error?: string): string {
  const watch = [...dependencies].filter((path) => !isFile(path)).map((path) => relative(dirname(script.file), path));
  return loaderSpecifier(script, { watch, error });
}

export function encodeRequest(request: LoaderRequest): string {
  return Buffer.from(JSON.stringify(request)).toString('base64url');
}

export function decodeRequest(encoded: string): LoaderRequest {
  return JSON.parse(Buffer.from(encoded, 'base64url').toString()) as LoaderRequest;
}
