import { basename, dirname, join, relative } from 'node:path';
import { isFile } from '../../disk/stat';
import type { ModuleFormat } from '../../javascript/moduleFormat';
import type { Script } from '../../javascript/Script';
import { installedName, PACKAGE_ROOT } from '../../resolve/ownPackage';
import { relativeSpecifier } from '../../resolve/Resolver';

// babel-loader's cache outlives an upgrade, so the loader has to go on reading the requests of earlier releases.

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

/** Asks for a GraphQL file as a module. It is the same from every importer, so paths start at the process's folder. */
export interface FileRequest {
  readonly file: string;
  /** The folder of the importer's config file. */
  readonly config?: string;
  readonly options: unknown;
  readonly cwd: string;
}

/** The same, where the importer has compiled the module itself. */
export interface CodeRequest {
  readonly file: string;
  readonly code: string;
}

export type LoaderRequest = SitesRequest | WatchRequest | FileRequest | CodeRequest;

/** An import through our webpack loader. The script itself is the resource, which create-react-app always allows. */
export function loaderSpecifier(script: Script, request: SitesRequest | WatchRequest): string {
  return `${throughLoader(script, request)}./${basename(script.file)}`;
}

/** This has no resource: create-react-app would make an asset of a GraphQL file, and refuse one outside `src`. */
export function sharedSpecifier(script: Script, request: FileRequest | CodeRequest): string {
  return throughLoader(script, request);
}

/** Files are left out: they reach webpack as Babel's external dependencies. */
export function watchSpecifier(script: Script, dependencies: Iterable<string>, error?: string): string {
  const watch = [...dependencies].filter((path) => !isFile(path)).map((path) => relative(dirname(script.file), path));
  return loaderSpecifier(script, { watch, error });
}

/** The query is base64url, so nothing that the user wrote can act as request syntax. */
function throughLoader(script: Script, request: LoaderRequest): string {
  const name = installedName(script);
  const loader = name ? `${name}/webpack` : relativeSpecifier(script.file, join(PACKAGE_ROOT, 'dist/hosts/webpack.js'));
  return `!!${loader}?request=${encodeRequest(request)}!`;
}

export function encodeRequest(request: LoaderRequest): string {
  return Buffer.from(JSON.stringify(request)).toString('base64url');
}

export function decodeRequest(encoded: string): LoaderRequest {
  return JSON.parse(Buffer.from(encoded, 'base64url').toString()) as LoaderRequest;
}
