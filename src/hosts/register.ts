// `node --import babel-plugin-graphql-precompile/register`
import { readFileSync } from 'node:fs';
import Module from 'node:module';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { printWarning } from '../diagnostics/printWarning';
import { canonical, isOutside } from '../disk/paths';
import { isFile } from '../disk/stat';
import type { ModuleFormat } from '../javascript/moduleFormat';
import { hasEnding, hasGraphqlEnding, SCRIPT_EXTENSIONS, settingsFor } from '../options/settings';
import { asModules, compileModule } from '../project/compileModule';
import { PACKAGE_NAME, PACKAGE_ROOT, runtimeSpecifier } from '../resolve/ownPackage';
import { isInPackage } from '../resolve/packages';
import { isRawImport } from '../resolve/rawImports';
import { hasFaultyHooks, REGISTER_RANGE } from '../project/nodeHooks';
import { codeOf } from './codeOf';

interface LoadContext {
  conditions: Iterable<string>;
  importAttributes?: object;
}

interface Loaded {
  format?: string;
  source?: string | ArrayBufferView | null;
  shortCircuit?: boolean;
}

type Load = (url: string, context: LoadContext, next: (url: string, context: LoadContext) => Loaded) => Loaded;

const options = { options: {}, cwd: process.cwd() };
/** Compiling loads modules too: our own libraries, and the user's config. */
let isCompiling = false;
let lastLoaded: string | undefined;

function whileCompiling<Result>(task: () => Result): Result {
  isCompiling = true;
  try {
    return task();
  } finally {
    isCompiling = false;
  }
}

function compile(file: string, source: string | undefined, format: ModuleFormat): string {
  return whileCompiling(() => {
    const runtime = runtimeSpecifier(file);
    const result = compileModule(
      { file, source, options },
      { format, runtime, handleFiles: asModules, assumesModules: format === 'esm' },
    );
    // This is how Node's own loaders tell `node --watch` of a file.
    const paths = process.env.WATCH_REPORT_DEPENDENCIES ? [file, ...result.dependencies].filter(isFile) : [];
    if (paths.length > 0) process.send?.({ 'watch:require': paths });
    return codeOf(result, source);
  });
}

function isOwnScript(file: string): boolean {
  return (
    hasEnding(file, SCRIPT_EXTENSIONS) && !isInPackage(file) && isOutside(join(PACKAGE_ROOT, 'dist'), canonical(file))
  );
}

function isGraphqlFile(file: string): boolean {
  return (
    !hasEnding(file, SCRIPT_EXTENSIONS) && whileCompiling(() => hasGraphqlEnding(file, settingsFor(file, options)))
  );
}

const load: Load = (url, context, next) => {
  const file =
    url.startsWith('file:') && !isCompiling && !isRawImport(new URL(url).search, context.importAttributes)
      ? fileURLToPath(url)
      : undefined;
  if (file && isGraphqlFile(file)) {
    const isRequired = [...context.conditions].includes('require');
    return {
      format: isRequired ? 'commonjs' : 'module',
      source: compile(file, undefined, isRequired ? 'cjs' : 'esm'),
      shortCircuit: true,
    };
  }
  const loaded = next(url, context);
  if (!file || !isOwnScript(file)) return loaded;
  // For CommonJS that is imported, Node may leave the reading until later.
  const source = loaded.source ? Buffer.from(loaded.source as string).toString() : readFileSync(file, 'utf8');
  const code = compile(file, source, loaded.format?.startsWith('module') ? 'esm' : 'cjs');
  lastLoaded = code;
  return code === source ? loaded : { ...loaded, source: code };
};

const { registerHooks } = Module as { registerHooks?: (hooks: { load: Load }) => void };
const needs = `${PACKAGE_NAME}/register needs Node ${REGISTER_RANGE}, and this is ${process.version}.`;
if (!registerHooks) throw new Error(needs);
// An app of ES modules alone runs there all the same, so only one that fails is told.
if (hasFaultyHooks(process.versions.node)) {
  const message = `${needs} On this version, any module hook breaks CommonJS, which may be the cause of the error below.`;
  process.on('uncaughtExceptionMonitor', () => printWarning({ code: 'unsupported-host', message }));
}
registerHooks({ load });

// tsx 4 reads CommonJS itself, and hands what it has made of it to this private method.
const prototype = Module.prototype as { _compile?: (code: string, file: string, ...rest: unknown[]) => unknown };
const { _compile: run } = prototype;
if (!run) {
  printWarning({
    code: 'unsupported-host',
    message: `On Node ${process.version}, tags are not compiled in CommonJS that another tool loads, such as tsx.`,
  });
} else {
  prototype._compile = function (code, file, ...rest) {
    const isNew = !isCompiling && code !== lastLoaded && isOwnScript(file);
    return run.call(this, isNew ? compile(file, code, 'cjs') : code, file, ...rest);
  };
}
