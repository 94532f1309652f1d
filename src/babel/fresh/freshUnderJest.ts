// This module runs inside the user's tests, so it imports nothing of ours, and goes around their mocks.
import type * as ChildProcess from 'node:child_process';
import type * as Crypto from 'node:crypto';
import type * as Fs from 'node:fs';

declare const jest: { requireActual(name: string): unknown } | undefined;

function builtin<Module>(name: string): Module {
  return (typeof jest === 'undefined' ? require(name) : jest.requireActual(name)) as Module;
}

/** A hash of the files' contents and the folders' listings. */
export function digestOf(paths: Iterable<string>): string {
  const fs = builtin<typeof Fs>('fs');
  const hash = builtin<typeof Crypto>('crypto').createHash('sha256');
  for (const path of paths) {
    hash.update(`\0${path}\0`);
    if (!fs.existsSync(path)) hash.update('\0');
    else hash.update(fs.statSync(path).isDirectory() ? fs.readdirSync(path).sort().join('/') : fs.readFileSync(path));
  }
  return hash.digest('hex');
}

interface CachedSites {
  file: string;
  request: string;
  paths: string[];
  digest: string;
  code: string;
}

/** Runs the sites module that Jest cached with a script, or a new one if a file that it came from has changed. */
export function loadSites(cached: CachedSites, requireFromScript: unknown): unknown {
  const exports = {};
  new Function('exports', 'require', digestOf(cached.paths) === cached.digest ? cached.code : compileAgain(cached))(
    exports,
    requireFromScript,
  );
  return exports;
}

/** In another process, because Babel does not run inside Jest's sandbox. */
function compileAgain({ file, request }: CachedSites): string {
  const args = [`${__dirname}/printSitesModule.js`, file, request];
  const { spawnSync } = builtin<typeof ChildProcess>('child_process');
  const { status, stderr, output } = spawnSync(process.execPath, args, {
    encoding: 'utf8',
    maxBuffer: Infinity,
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
  });
  if (status !== 0) throw new Error(stderr);
  return output[3]!;
}
