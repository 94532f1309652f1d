import { CompileError, uniqueProblems, type Problem } from '../diagnostics/problem';
import { withCachedStats } from '../disk/stat';
import { mayHoldGraphql, mayHoldOperationText } from '../find/mayHoldGraphql';
import { withHostParser, type HostParser } from '../javascript/hostParser';
import { formatOf } from '../javascript/moduleFormat';
import { parseScript, readScriptText } from '../javascript/parseScript';
import type { Script } from '../javascript/Script';
import {
  hasGraphqlEnding,
  isScriptOrComponent,
  settingsFor,
  type FileHandling,
  type InlineOptions,
  type Settings,
} from '../options/settings';
import type * as Compilations from './Compilation';
import type * as Files from './compileFile';
import type * as Scripts from './planScript';

export interface ModuleInput {
  /** It need not exist. Imports and the config file are looked for from there. */
  readonly file: string;
  /** The text or the tree that the host has. Without one, the file is read from disk. */
  readonly source?: string | Script;
  readonly options: InlineOptions | Settings;
}

/** What the pipeline has to know of the tool that runs it. */
export interface Host {
  /**
   * Where a script may get a copy of a document from, in place of the import that it has. By default, from anywhere.
   * - `nowhere`: the host may keep the script's code while that module changes, or a test may mock that module.
   * - `own-package`: the output runs from another folder, where a path into another package would not hold.
   */
  readonly copiesFrom?: 'nowhere' | 'own-package';
  /** Gets what the option `inlineImports` asks for, if it is set. By default that holds, or else `inline`. */
  readonly handleFiles?: (asked: FileHandling | undefined) => FileHandling;
  /** Set when babel-plugin-macros runs us: the import that it resolved to our macro. Only its sites are compiled. */
  readonly macroSource?: string;
  /** What to take a module for if its ending does not tell. By default it is left alone. */
  readonly otherwise?: 'graphql' | 'script';
  /** Set if the host runs a script with neither imports nor `require` as an ES module. */
  readonly assumesModules?: boolean;
  /** Set if the module is only looked at, so that no declaration may be written for it. */
  readonly isDryRun?: boolean;
  /** Set if our output will be type-checked, which it fails. Then nothing is compiled unasked. */
  readonly isTypeChecked?: boolean;
  readonly parse?: HostParser;
  readonly attempt?: Scripts.Attempt;
  /** Hears of each dependency before it is read. */
  readonly onRead?: (path: string) => void;
}

/** The last step, which differs from one caller to the next. Neither runs for a module with no GraphQL. */
export interface Finish<Output> {
  script(plan: Scripts.Plan): Output;
  graphqlFile?(file: Files.CompiledFile): Output;
}

export interface Outcome<Output> {
  readonly output?: Output;
  /** What was thrown. A failure has dependencies too, since a watcher has to see it mended. */
  readonly error?: unknown;
  /** Unset if the options are wrong. */
  readonly settings?: Settings;
  /** Files and folders, and paths at which a file is missing. */
  readonly dependencies: ReadonlySet<string>;
  /** Whether a new file in one of the folders could change the result. */
  readonly awaitsFiles: boolean;
  /** Whether an import was followed and led nowhere, so that a new file anywhere could change the result. */
  readonly hasMissedImport?: boolean;
  readonly warnings: readonly Problem[];
}

/** The one driver. The plugin, the macro, the adapters and the CLI each compile a module by a call of this. */
export function runPipeline<Output>(input: ModuleInput, host: Host, finish: Finish<Output>): Outcome<Output> {
  const { file, source, options } = input;
  const { macroSource, isDryRun } = host;
  const dependencies = new Set<string>();
  const onRead = (path: string) => void (dependencies.add(path), host.onRead?.(path));
  let settings: Settings | undefined;
  let compilation: Compilations.Compilation | undefined;

  // The steps are loaded only now, since they bring in graphql.
  function start(given: Settings, files: FileHandling): Compilations.Compilation {
    const { Compilation } = require('./Compilation') as typeof Compilations;
    return (compilation = new Compilation({
      file,
      settings: given,
      files,
      macroSource,
      isDryRun,
      onRead,
    }));
  }

  function run(): Output | undefined {
    settings = 'options' in options ? settingsFor(file, options, onRead) : options;
    const files = macroSource ? 'foreign' : (host.handleFiles?.(settings.files) ?? settings.files ?? 'inline');
    const kind = typeof source === 'object' ? 'script' : (kindOf(file, settings) ?? host.otherwise);
    if (kind === undefined) return void dependencies.clear();
    if (kind === 'graphql') {
      const started = start(settings, files);
      const { compileFile } = require('./compileFile') as typeof Files;
      return finish.graphqlFile!(compileFile(started, started.loader.open(file, source as string | undefined)));
    }

    const code = typeof source === 'object' ? source.code : (source ?? readScriptText(file));
    // Babel may be given a tree with no text.
    const isCertain = macroSource !== undefined || (code === '' && typeof source === 'object');
    const isOfInterest =
      isCertain ||
      mayHoldGraphql({ file, code }, settings, files) ||
      (isDryRun && settings.persist && mayHoldOperationText(code));
    if (!isOfInterest) return undefined;
    let script: Script;
    try {
      script = typeof source === 'object' ? source : parseScript(file, code);
    } catch (error) {
      // A dialect never fails a build, and the host may know syntax that we do not.
      if (!(error instanceof CompileError) || mayHoldGraphql({ file, code }, { ...settings, dialects: [] }, files)) {
        throw error;
      }
      return void start(settings, files).skip(error.problems, { withoutId: [] });
    }
    const { planScript } = require('./planScript') as typeof Scripts;
    return finish.script({
      ...planScript(script, start(settings, files), host),
      format: formatOf(script, host),
    });
  }

  try {
    const output = withCachedStats(() => withHostParser(host.parse, run));
    const { warnings = [], awaitsFiles = false } = compilation ?? {};
    const hasMissedImport = compilation?.resolver.hasMissed;
    return { output, settings, dependencies, awaitsFiles, hasMissedImport, warnings: uniqueProblems(warnings) };
  } catch (error) {
    return { error, settings, dependencies, awaitsFiles: true, warnings: (isDryRun && compilation?.warnings) || [] };
  }
}

function kindOf(file: string, settings: Settings): Host['otherwise'] {
  return hasGraphqlEnding(file, settings) ? 'graphql' : isScriptOrComponent(file) ? 'script' : undefined;
}
