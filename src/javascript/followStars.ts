// The one walker of `export * from`. A barrel can have thousands of those and as many importers. So each barrel has an
// index that says where a name was last seen, and an importer reads, and depends on, only the modules on that route.
import { Snapshot } from '../disk/Snapshot';
import { isFile } from '../disk/stat';
import { isOperationOrFragment, scanDefinitions } from '../document/scanDefinitions';
import { hasGraphqlEnding, type Settings } from '../options/settings';
import { isInPackage } from '../resolve/packages';
import { Resolver } from '../resolve/Resolver';
import { memoize } from '../util/memoize';
import { exportTable } from './exportTable';
import { Modules } from './Modules';
import type { Origin } from './origin';
import { readScriptText } from './parseScript';
import type { Script } from './Script';

export interface StarSource {
  /** The `export *` to import the name through. */
  readonly star: Origin;
  /** False for a module whose names we have not listed, such as a package. */
  readonly isCertain: boolean;
  /** Whether the way there leads back through the barrel. As CommonJS, such a barrel may lack the export. */
  readonly isCircular: boolean;
}

/** The positions of the `export *` statements that lead from the barrel to a module, the last one first. */
interface Route {
  readonly position: number;
  readonly before?: Route;
}

interface Sighting {
  readonly route: Route;
  /** How many modules the walk had seen by then. */
  readonly order: number;
  readonly isCircular: boolean;
}

const indexes = new WeakMap<Script, StarIndex>();

/** Where a barrel may get a name from that it does not export itself, the nearest first. A certain source is the last. */
export function* followStars(barrel: Script, name: string, modules: Modules): Generator<StarSource> {
  if (name === 'default' || exportTable(barrel).stars.length === 0) return;
  const known = indexes.get(barrel);
  const index = known ?? new StarIndex(barrel, modules.resolver.settings);
  indexes.set(barrel, index);

  let isStale = false;
  for (const [{ route, isCircular }, isCertain] of index.sightingsOf(name)) {
    const found = retrace(barrel, route, name, modules);
    isStale = isCertain && !(found && namesOf(found.last, modules).names.has(name));
    if (isStale) break;
    if (found) yield { star: found.star, isCertain, isCircular };
    if (isCertain) return;
  }
  if (known && (isStale || !index.snapshot.isCurrent())) {
    indexes.delete(barrel);
    return yield* followStars(barrel, name, modules);
  }
  // The name could appear in any of them.
  for (const path of index.snapshot.paths()) modules.onRead(path);
}

/** Follows a route through the files as they are now. An `export *` that has rivals is given, so that they are compared. */
function retrace(
  barrel: Script,
  route: Route,
  name: string,
  modules: Modules,
): { star: Origin; last: Origin } | undefined {
  const positions: number[] = [];
  for (let step: Route | undefined = route; step; step = step.before) positions.push(step.position);
  let withRivals: Origin | undefined;
  for (let script: Script | undefined = barrel; script;) {
    const last: Origin | undefined = exportTable(script).stars[positions.pop()!];
    if (!last) return undefined;
    withRivals ??= modules.rivalsOf(last).length > 0 ? last : undefined;
    script = positions.length > 0 ? modules.tryRead(modules.fileOf(last) ?? '') : undefined;
    if (!script || exportTable(script).named.has(name)) return { star: withRivals ?? last, last };
  }
  return undefined;
}

/** Walks a barrel breadth first, and only as far as the names that are asked for need. */
class StarIndex {
  readonly snapshot = new Snapshot();
  private readonly byName = new Map<string, Sighting>();
  private readonly unlisted: Sighting[] = [];
  private readonly queue: { star: Origin; route: Route }[] = [];
  private readonly seen = new Set<string | undefined>();
  private order = 0;
  private isCircular = false;

  constructor(
    private readonly barrel: Script,
    private readonly settings: Settings,
  ) {
    this.enqueue(exportTable(barrel).stars);
  }

  /** Each with whether it is certain to have had the name. */
  *sightingsOf(name: string): Generator<[Sighting, boolean]> {
    for (let next = 0; ;) {
      const [certain, possible] = [this.byName.get(name), this.unlisted[next]];
      if (possible && possible.order < (certain?.order ?? Infinity)) yield [this.unlisted[next++]!, false];
      else if (certain) return yield [certain, true];
      else if (!this.visitNext()) return;
    }
  }

  private visitNext(): boolean {
    const { star, route } = this.queue[this.order] ?? {};
    if (!star || !route) return false;
    const modules = new Modules(new Resolver(this.settings, () => {}), (file) => this.snapshot.add(file));
    const file = modules.fileOf(star);
    const sighting = { route, order: this.order++, isCircular: this.isCircular };
    this.isCircular ||= file === this.barrel.file;
    if (file === this.barrel.file || (file && this.seen.has(file))) return true;
    this.seen.add(file);
    const { names, stars, isComplete } = namesOf(star, modules);
    for (const name of names) if (!this.byName.has(name)) this.byName.set(name, sighting);
    if (!isComplete) this.unlisted.push(sighting);
    this.enqueue(stars, route);
    return true;
  }

  private enqueue(stars: readonly Origin[], before?: Route): void {
    stars.forEach((star, position) => this.queue.push({ star, route: { position, before } }));
  }
}

interface Names {
  readonly names: ReadonlySet<string>;
  readonly stars: readonly Origin[];
  /** False if the module may export more. */
  readonly isComplete: boolean;
}

function namesOf(star: Origin, modules: Modules): Names {
  const file = modules.fileOf(star);
  if (file && isFile(file) && hasGraphqlEnding(file, modules.resolver.settings)) {
    modules.onRead(file);
    const definitions = scanDefinitions(readScriptText(file)).filter(isOperationOrFragment);
    return { names: new Set(definitions.flatMap(({ name }) => name ?? [])), stars: [], isComplete: true };
  }
  // Whether to enter a package is for the caller to decide.
  const isEntered = file && (!isInPackage(file) || isInPackage(star.specifier.script.file));
  const script = isEntered ? modules.tryRead(file) : undefined;
  return script ? exportedNames(script) : { names: new Set(), stars: [], isComplete: false };
}

const exportedNames = memoize((script: Script): Names => {
  const { named, stars, commonJs } = exportTable(script);
  const assigned = commonJs.map(({ keys }) => keys[0]);
  return {
    names: new Set([...named.keys(), ...assigned.filter((name) => name !== undefined)]),
    stars,
    isComplete: !assigned.includes(undefined),
  };
});
