import { lazily } from '../disk/memoize';
import type { Definition } from '../document/Definition';
import type * as Rewrite from '../document/rewrite';
import { Evaluator } from '../evaluate/Evaluator';
import type { Value } from '../evaluate/Value';
import { FileLoader } from '../graphqlFiles/FileLoader';
import type * as Graphs from '../graphqlFiles/ImportGraph';
import { Modules } from '../javascript/Modules';
import type { Script } from '../javascript/Script';
import { loadHooks, type Hooks } from '../options/hooks';
import type { Settings } from '../options/settings';
import { isInPackage } from '../resolve/packages';
import { Resolver } from '../resolve/Resolver';
import { giveSameOutput } from './interpolations';
import { LinkSession } from './LinkSession';

const loadGraphs = lazily(() => require('../graphqlFiles/ImportGraph') as typeof Graphs);

export interface LinkerInput {
  /** The script or GraphQL file that is being compiled. */
  readonly file: string;
  readonly settings: Settings;
  /** Filled with every path that the result depends on. The caller owns it, since a failure has dependencies too. */
  readonly dependencies: { add(path: string): unknown };
  /** One that has answered for this file already. It must add to `dependencies`. */
  readonly resolver?: Resolver;
  /** Set when babel-plugin-macros drives us: the import that it resolved to our macro. */
  readonly macroSource?: string;
  /** Whether we compile what imports of GraphQL files lead to, be it in the script or as modules. */
  readonly compilesImports?: boolean;
  /** Set if `file` is not being compiled, and only has a tag that this other linker needs. */
  readonly importer?: Linker;
}

/** What linking has read and worked out for one file. Nothing in it outlives that file. */
export class Linker {
  readonly file: string;
  readonly settings: Settings;
  readonly macroSource?: string;
  readonly compilesImports: boolean;
  readonly session: LinkSession;
  readonly hooks: Hooks;
  readonly resolver: Resolver;
  readonly files: FileLoader;
  readonly modules: Modules;
  /** For a tag that can be left to run time, and for what cannot. */
  readonly evaluators: { readonly strict: Evaluator; readonly trusting: Evaluator };
  readonly onRead: (path: string) => void;
  /** Whether a fragment was looked for by name and not found, so that a new file could change the result. */
  awaitsFiles = false;
  private readonly isImported: boolean;
  private readonly memos = new Map<unknown, Map<unknown, unknown>>();

  constructor(given: LinkerInput) {
    const { file, settings, dependencies, macroSource } = given;
    const onRead = (path: string) => void (path !== file && dependencies.add(path));
    const resolver = given.resolver ?? new Resolver(settings, onRead);
    const hasExport = (path: string, name: string) =>
      this.files.load(path).definitions.some((each) => each.name === name);
    this.file = file;
    this.settings = settings;
    this.macroSource = macroSource;
    this.onRead = onRead;
    this.resolver = resolver;
    this.hooks = loadHooks(settings, onRead);
    this.files = new FileLoader({
      settings,
      resolver,
      onRead,
      rewrite: (definitions) => this.visit(definitions),
    });
    const modules = (this.modules = new Modules(resolver, onRead));
    const { compilesImports = !macroSource && settings.inlineImports !== false } = given;
    this.compilesImports = compilesImports;
    this.isImported = given.importer !== undefined;
    this.session = given.importer?.session ?? new LinkSession();
    const compilesImportsOf = (script: Script) => compilesImports && this.isCompiled(script);
    const areAlike = (a: Value, b: Value) => giveSameOutput(this, a, b);
    const parts = { areAlike, settings, macroSource, resolver, modules, hasExport, compilesImportsOf };
    this.evaluators = { strict: new Evaluator(parts, false), trusting: new Evaluator(parts, true) };
  }

  /** Called once on definitions as they are read, which is how each meets each visitor exactly once. */
  visit(definitions: readonly Definition[]): readonly Definition[] {
    const { visitors } = this.hooks;
    return visitors.length === 0
      ? definitions
      : (require('../document/rewrite') as typeof Rewrite).applyVisitors(definitions, visitors);
  }

  /** Builds leave the scripts of packages alone, as a rule. */
  isCompiled(script: Script): boolean {
    return !isInPackage(script.file) || (script.file === this.file && !this.isImported);
  }

  importGraph(path: string): Graphs.ImportGraph {
    const { ImportGraph } = loadGraphs();
    return this.once(ImportGraph, path, () => new ImportGraph(this.files, path));
  }

  /** The answers that one step of the pipeline has given in this compilation. */
  memo<Key, Value>(step: unknown): Map<Key, Value> {
    if (!this.memos.has(step)) this.memos.set(step, new Map());
    return this.memos.get(step) as Map<Key, Value>;
  }

  once<Value>(step: unknown, key: unknown, compute: () => Value): Value {
    const answers = this.memo<unknown, Value>(step);
    if (!answers.has(key)) answers.set(key, compute());
    return answers.get(key) as Value;
  }
}
