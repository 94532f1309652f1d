import type { Definition } from '../document/Definition';
import type * as Rewrite from '../document/rewrite';
import { Evaluator } from '../evaluate/Evaluator';
import type { Value } from '../evaluate/Value';
import { FileLoader } from '../graphqlFiles/FileLoader';
import type * as Graphs from '../graphqlFiles/ImportGraph';
import { Modules } from '../javascript/Modules';
import type { Script } from '../javascript/Script';
import { loadHooks, type Hooks } from '../options/hooks';
import type { FileHandling, Settings } from '../options/settings';
import { isInPackage } from '../resolve/packages';
import { Resolver } from '../resolve/Resolver';
import { giveSameOutput } from './interpolations';
import { LinkSession } from './LinkSession';

export interface LinkerInput {
  /** The script or GraphQL file that is being compiled. */
  readonly file: string;
  readonly settings: Settings;
  readonly files: FileHandling;
  /** Hears of every path that the result depends on. */
  readonly onRead: (path: string) => void;
  /** Set when babel-plugin-macros drives us: the import that it resolved to our macro. */
  readonly macroSource?: string;
  /** Set if `file` is not being compiled, and only has a tag that this other linker needs. */
  readonly importer?: Linker;
}

/** What linking has read and worked out for one file. Nothing in it outlives that file. */
export class Linker {
  readonly file: string;
  readonly settings: Settings;
  readonly macroSource?: string;
  readonly files: FileHandling;

  readonly session: LinkSession;
  readonly hooks: Hooks;
  readonly resolver: Resolver;
  readonly loader: FileLoader;
  readonly modules: Modules;
  /** For a tag that can be left to run time, and for what cannot. */
  readonly evaluators: { readonly strict: Evaluator; readonly trusting: Evaluator };
  readonly onRead: (path: string) => void;
  /** Whether a fragment was looked for by name and not found, so that a new file could change the result. */
  awaitsFiles = false;
  private readonly isImported: boolean;
  private readonly memos = new Map<unknown, Map<unknown, unknown>>();

  constructor(given: LinkerInput) {
    const { file, settings, files, macroSource } = given;
    const onRead = (path: string) => void (path !== file && given.onRead(path));
    const resolver = new Resolver(settings, onRead);

    this.file = file;
    this.settings = settings;
    this.macroSource = macroSource;
    this.onRead = onRead;
    this.resolver = resolver;
    this.hooks = loadHooks(settings, onRead);
    this.loader = new FileLoader({
      settings,
      resolver,
      onRead,
      rewrite: (definitions) => this.visit(definitions),
    });
    const modules = (this.modules = new Modules(resolver, onRead));
    this.files = files;

    this.isImported = given.importer !== undefined;
    this.session = given.importer?.session ?? new LinkSession();
    const compilesImportsOf = (script: Script) => files !== 'foreign' && this.isCompiled(script);
    const areAlike = (a: Value, b: Value) => giveSameOutput(this, a, b);
    const parts = { areAlike, settings, macroSource, modules, compilesImportsOf };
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
    const { ImportGraph } = require('../graphqlFiles/ImportGraph') as typeof Graphs;
    return this.once(ImportGraph, path, () => new ImportGraph(this.loader, path));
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
