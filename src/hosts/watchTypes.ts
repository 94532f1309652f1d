import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import { warnOfStaleness } from '../diagnostics/printWarning';
import { CompileError, messageOf } from '../diagnostics/problem';
import type { Options } from '../options/Options';
import { settingsFor, type InlineOptions } from '../options/settings';
import { PACKAGE_NAME, PACKAGE_ROOT } from '../resolve/ownPackage';
import { plainOptions } from './extendConfig';
import type { Compiler } from './webpackDependencies';

/** Next.js loads its config in several processes, and those that it starts inherit this. */
const STARTER = 'GRAPHQL_PRECOMPILE_TYPES_PID';

/** By folder. Vite starts a new server before it closes the old one, and webpack may run several compilers. */
const workers = new Map<string, Worker>();

/** Keeps the types fresh in a thread of its own, so that no rebuild waits for them. Returns the function that stops it. */
export function watchTypes(inline: InlineOptions): () => void {
  const { types, cwd } = settingsFor(join(inline.cwd, 'index.js'), inline);
  const mark = (pid: number) => `${pid} ${cwd}`;
  if (!types?.watch || process.env[STARTER] === mark(process.ppid)) return () => {};
  process.env[STARTER] = mark(process.pid);
  const options = plainOptions(
    inline.options as Options,
    'The option types.watch cannot pass a function to its thread',
  );
  const worker = new Worker(join(PACKAGE_ROOT, 'dist/hosts/typesWorker.js'), {
    workerData: { cwd, globs: [], options },
    execArgv: [],
  });
  worker.on('error', (error) => warnOfStaleness(`The types are no longer kept fresh: ${messageOf(error)}`)).unref();
  workers.get(cwd)?.postMessage('stop');
  workers.set(cwd, worker);
  return () => worker.postMessage('stop');
}

const seenCompilers = new WeakSet<object>();

/** The same from inside the loader, which runs for each module. */
export function watchTypesWith(compiler: Compiler | undefined, inline: InlineOptions): void {
  // thread-loader shows no compiler, and makes a new stand-in for each module.
  const key = compiler?.hooks ? compiler : seenCompilers;
  if (seenCompilers.has(key) || compiler?.watchMode === false) return;
  seenCompilers.add(key);
  try {
    if (compiler?.hooks?.watchClose) compiler.hooks.watchClose.tap(PACKAGE_NAME, watchTypes(inline));
    else if (settingsFor(join(inline.cwd, 'index.js'), inline).types?.watch) {
      warnOfStaleness(
        'This loader cannot tell whether its bundler watches, so types.watch is off. Run: graphql-precompile types --watch',
      );
    }
  } catch (error) {
    // A wrong config is for the module's own compilation to report, which also watches it.
    if (!(error instanceof CompileError)) throw error;
    seenCompilers.delete(key);
  }
}
