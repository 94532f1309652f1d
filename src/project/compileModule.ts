import { Compilation } from '../compile/Compilation';
import { compileFile } from '../compile/compileFile';
import { planScript } from '../compile/planScript';
import { formatProblem, uniqueProblems } from '../diagnostics/problem';
import { memoize } from '../disk/memoize';
import { withSteadyDisk } from '../disk/stat';
import { applyPlan } from '../emit/applyPlan';
import { fileModule } from '../emit/fileModule';
import type { FileModules } from '../emit/FileModules';
import { canLinkAtRunTime, linkedFileModule } from '../emit/linkedFileModule';
import { TextEditor } from '../emit/TextEditor';
import { mentionsGraphql } from '../find/mayHoldGraphql';
import type { ModuleFormat } from '../javascript/moduleFormat';
import { parseScript } from '../javascript/parseScript';
import {
  hasGraphqlEnding,
  isScriptOrComponent,
  settingsFor,
  type InlineOptions,
  type Settings,
} from '../options/settings';
import { relativeSpecifier } from '../resolve/Resolver';

/** What differs from one adapter to the next. */
export interface Host {
  /** What GraphQL files become. `"linked"` is CommonJS that takes imported fragments from other modules. */
  readonly format: ModuleFormat | 'linked';
  /** The specifier of `/runtime`, if not the package's name. */
  readonly runtime?: string;
  /** What to take a module for if its ending does not tell. By default it is left alone. */
  readonly otherwise?: 'graphql' | 'script';
  /** Whether the host hands us this GraphQL file when a script imports it. By default it does. */
  readonly takesFile?: (file: string) => boolean;
  /** Set if GraphQL files go to another tool, so that nothing is known of what importing one gives. */
  readonly leavesFiles?: boolean;
  /** Set if we cannot see who gets GraphQL files. Then `inlineImports: false` says that another tool does. */
  readonly trustsRule?: boolean;
  readonly expectsMocks?: boolean;
}

export interface ModuleInput {
  /** It need not exist. Imports and the config file are looked for from there. */
  readonly file: string;
  /** The text that the host has. Without one, a GraphQL file is read from disk. */
  readonly code?: string;
  readonly inline: InlineOptions | Settings;
}

export interface ModuleResult {
  /** Unset if the module stays as it is. */
  readonly code?: string;
  /** Builds the source map of a script, as JSON. A GraphQL file has none. */
  readonly map?: () => string;
  readonly isGraphqlFile?: boolean;
  /** What was thrown. A failure has dependencies too, since a watcher has to see it mended. */
  readonly error?: unknown;
  /** Files and folders, and paths at which a file is missing. */
  readonly dependencies: ReadonlySet<string>;
  /** Whether a new file in one of the folders could change the result. */
  readonly awaitsFiles: boolean;
  readonly warnings: readonly string[];
}

type Output = Pick<ModuleResult, 'code' | 'map' | 'isGraphqlFile'> & { readonly compilation?: Compilation };

/** Compiles the text of a script, a component or a GraphQL file. Every adapter is a call of this. */
export function compileModule({ file, code, inline }: ModuleInput, host: Host): ModuleResult {
  const dependencies = new Set<string>();
  try {
    const settings = 'options' in inline ? settingsFor(file, inline, (path) => dependencies.add(path)) : inline;
    const kind = hasGraphqlEnding(file, settings) ? 'graphql' : isScriptOrComponent(file) ? 'script' : host.otherwise;
    if (!kind) return { dependencies: new Set(), awaitsFiles: false, warnings: [] };
    const compile = kind === 'graphql' ? compileGraphql : compileScript;
    const { compilation, ...output } = withSteadyDisk(() => compile({ file, code, settings, dependencies }, host));
    const warnings = uniqueProblems(compilation?.warnings ?? []).map(formatProblem);
    return { ...output, dependencies, warnings, awaitsFiles: compilation?.awaitsFiles ?? false };
  } catch (error) {
    return { error, dependencies, awaitsFiles: true, warnings: [] };
  }
}

interface Task {
  readonly file: string;
  readonly code?: string;
  readonly settings: Settings;
  readonly dependencies: Set<string>;
}

function compileGraphql({ code, ...input }: Task, { format, runtime }: Host): Output {
  const compilation = new Compilation(input);
  const compiled = compileFile(compilation, compilation.files.open(input.file, code));
  const module =
    format === 'linked' && canLinkAtRunTime(compilation, compiled)
      ? linkedFileModule(compilation, compiled, runtime)
      : fileModule(compilation, compiled, { format: format === 'esm' ? 'esm' : 'cjs', runtime });
  return { code: module, isGraphqlFile: true, compilation };
}

/** Each GraphQL file is a module of its own, so that it is in the bundle once and updates alone. */
const withoutInlining = memoize((settings: Settings): Settings => ({ inlineImports: false, ...settings }));

function compileScript({ file, code = '', settings: given, dependencies }: Task, host: Host): Output {
  const settings = withoutInlining(given);
  if (!mentionsGraphql(code, settings)) return {};

  const leavesFiles = host.leavesFiles || (host.trustsRule && given.inlineImports === false);
  const compilesImports = settings.inlineImports || !leavesFiles;
  const compilation = new Compilation({ file, settings, dependencies, compilesImports });
  const script = parseScript(file, code);
  const plan = planScript(script, compilation);
  if (plan.macroDeclarations.length === 0 && plan.results.every(({ kind }) => kind === 'kept')) return { compilation };

  const editor = new TextEditor(script);
  const sharesFiles = !settings.inlineImports && !leavesFiles;
  const fileModules = sharesFiles ? modulesBeside(file, settings, host) : undefined;
  applyPlan(plan, editor, { runtime: host.runtime, expectsMocks: host.expectsMocks, fileModules });
  const map = () => editor.text.generateMap({ source: file, includeContent: true, hires: 'boundary' }).toString();
  return { code: editor.text.toString(), map, compilation };
}

/** For `loader()`. A file under another config file is inlined, since it must get the script's options. */
function modulesBeside(importer: string, settings: Settings, { takesFile = () => true }: Host): FileModules {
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
