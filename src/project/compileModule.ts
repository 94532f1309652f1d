import type { CompiledFile } from '../compile/compileFile';
import type { Plan } from '../compile/planScript';
import { runPipeline, type Host, type ModuleInput, type Outcome } from '../compile/runPipeline';
import { MIB } from '../disk/FileCache';
import { applyPlan } from '../emit/applyPlan';
import { fileModule } from '../emit/fileModule';
import type { FileModules } from '../emit/FileModules';
import { canLinkAtRunTime, linkedFileModule } from '../emit/linkedFileModule';
import type { CodeStyle } from '../emit/ModuleWriter';
import { TextEditor } from '../emit/TextEditor';
import type { ModuleFormat } from '../javascript/moduleFormat';
import { configCandidates } from '../options/configFile';
import { hasGraphqlEnding, settingsFor, type FileHandling, type Settings } from '../options/settings';
import { relativeSpecifier } from '../resolve/Resolver';

/** What differs from one adapter to the next. */
export interface Adapter extends Host, CodeStyle {
  /** What GraphQL files become. `"linked"` is CommonJS that takes imported fragments from other modules. */
  readonly format: ModuleFormat | 'linked';
  /** Whether the host hands us this GraphQL file when a script imports it. By default it does. */
  readonly takesFile?: (file: string) => boolean;
  readonly expectsMocks?: boolean;
  readonly hasHotUpdates?: boolean;
}

export interface ModuleCode {
  readonly code: string;
  /** Builds the source map of a script, as JSON, which names it by its path or by `source`. A GraphQL file has none. */
  readonly map?: (source?: string) => string;
}

/** It has no `output` if the module stays as it is. */
export type ModuleResult = Outcome<ModuleCode | undefined>;

/** For a host that hands us every GraphQL file. As a module of its own, one is in the bundle once and updates alone. */
export function asModules(asked: FileHandling | undefined): FileHandling {
  return asked === 'inline' ? asked : 'modules';
}

/** For a host whose rules we cannot see, so that `inlineImports: false` has to say that another tool takes the files. */
export function asModulesByDefault(asked: FileHandling | undefined): FileHandling {
  return asked ?? 'modules';
}

/** Compiles the text of a script, a component or a GraphQL file. Every adapter is a call of this. */
export function compileModule(input: ModuleInput, adapter: Adapter): ModuleResult {
  const host: Host = adapter.expectsMocks ? { ...adapter, copiesFrom: 'nowhere' } : adapter;
  const result = runPipeline(input, host, {
    script: (plan) => editText(plan, adapter),
    graphqlFile: (file) => ({ code: moduleOf(file, adapter) }),
  });
  const { output, settings, dependencies } = result;
  // A project's first config file must not go unnoticed either.
  const awaited = output && settings && !settings.configFile ? configCandidates(settings.cwd) : [];
  return { ...result, dependencies: new Set([...dependencies, ...awaited]) };
}

function moduleOf(file: CompiledFile, { format, ...style }: Adapter): string {
  return format === 'linked' && canLinkAtRunTime(file)
    ? linkedFileModule(file, style.runtime)
    : fileModule(file, { ...style, format: format === 'esm' ? 'esm' : 'cjs' });
}

function editText(plan: Plan, adapter: Adapter): ModuleCode | undefined {
  const { script, compilation, macroDeclarations, results } = plan;
  if (macroDeclarations.length === 0 && results.every(({ kind }) => kind === 'kept')) return undefined;
  const editor = new TextEditor(script);
  const fileModules =
    compilation.files === 'modules' ? modulesBeside(script.file, compilation.settings, adapter) : undefined;
  applyPlan(plan, editor, { ...adapter, fileModules });
  // In a generator's module of megabytes, a mapping for each word would take longer than the build.
  const hires = script.code.length < MIB && 'boundary';
  const map = (source = script.file) => editor.text.generateMap({ source, includeContent: true, hires }).toString();
  return { code: editor.text.toString(), map };
}

/** For `loader()`. A file under another config file is inlined, since it must get the script's options. */
function modulesBeside(importer: string, settings: Settings, { takesFile = () => true }: Adapter): FileModules {
  const hasSameConfig = (file: string) =>
    settingsFor(file, { options: {}, cwd: settings.cwd }).configFile === settings.configFile;
  return {
    format: 'esm',
    specifierOf: (file) =>
      hasGraphqlEnding(file, settings) && !/[!?#]/.test(file) && takesFile(file) && hasSameConfig(file)
        ? relativeSpecifier(importer, file)
        : undefined,
  };
}
