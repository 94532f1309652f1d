import { isInPackage } from '../resolve/packages';
import type { Rival } from '../resolve/rivals';
import { exportTable } from './exportTable';
import { followStars } from './followStars';
import type { Modules } from './Modules';
import { initializerOf, originOf, within, type Origin } from './origin';
import { Path } from './Path';
import type { Script } from './Script';
import { propertyName, valueIn } from './syntax';
import type { Use } from './uses';

const MAX_KEYS = 8;

export interface Tracer<Result> {
  /** Is asked about each import that the value comes through, the nearest first, and then about the code that declares it. */
  recognise(step: Origin | Path): Result | undefined;
  /** Whether it makes no difference which of two files a bundler takes, such as `api.js` and `api.native.js`. */
  areAlike(a: Result, b: Result): boolean;
  /** Whether to follow an import into this file. By default, installed files are not entered. */
  enters?(origin: Origin, file: string): boolean;
}

/** Follows a value back through imports and re-exports, until it is recognised. */
export function traceValue<Result>(
  expression: Path | Origin,
  modules: Modules,
  tracer: Tracer<Result>,
): Result | undefined {
  const { recognise, areAlike, enters = (_origin, file) => !isInPackage(file) } = tracer;
  const entered = new Set<string>();

  function firstOf(steps: Iterable<Origin | Path>): Result | undefined {
    for (const step of steps) {
      const result = recognise(step) ?? (step instanceof Path ? undefined : behind(step));
      if (result !== undefined) return result;
    }
    return undefined;
  }

  function behind(origin: Origin): Result | undefined {
    const file = modules.fileOf(origin);
    const visit = `${file} ${origin.keys.join()}`;
    if (!file || origin.keys.length >= MAX_KEYS || entered.has(visit) || !enters(origin, file)) return undefined;
    const sourcesIn = (path: string) => sourcesOfExport(modules.tryRead(path), origin.keys, modules);
    entered.add(visit);
    const result = firstOf(sourcesIn(file));
    if (result === undefined) return undefined;
    const agrees = ({ file: rival, mayBeBuilt }: Rival) => {
      const other = firstOf(sourcesIn(rival));
      // No bundler can have taken a file that lacks the export.
      return other === undefined ? mayBeBuilt || sourcesIn(rival).next().done : areAlike(result, other);
    };
    const isAgreed = modules.rivalsOf(origin).every(agrees);
    // A rival may lead here too.
    entered.delete(visit);
    return isAgreed ? result : undefined;
  }

  return firstOf(follow(expression, []));
}

function follow(target: Path | Origin, keys: readonly string[]): (Origin | Path)[] {
  if (!(target instanceof Path)) return [within(target, keys)];
  const origin = originOf(valueIn(target));
  return origin ? [within(origin, keys)] : keys.length === 0 ? [declarationOf(target)] : [];
}

/** Through constants, to a function's declaration or to an initial value. */
export function declarationOf(expression: Path, aliasesLeft = MAX_KEYS): Path {
  const path = valueIn(expression);
  const binding = path.script.bindingOf(path.node);
  if (!binding || binding.writes.length > 0 || aliasesLeft === 0) return path;
  const start = initializerOf(binding);
  if (start?.keys.length === 0) return declarationOf(start.path, aliasesLeft - 1);
  return binding.kind === 'function' || binding.kind === 'class' ? binding.path : path;
}

/** Where a module may have got an export from. */
function* sourcesOfExport(
  script: Script | undefined,
  keys: readonly string[],
  modules: Modules,
): Generator<Origin | Path> {
  if (!script) return;
  const { named, commonJs } = exportTable(script);
  const [name = 'default', ...deeper] = keys;
  if (named.has(name)) return yield* follow(named.get(name)!, deeper);
  const writes = commonJs.filter((use) => use.keys.length === 0 || (use.keys[0] ?? name) === name);
  if (writes.length > 0) return yield* assignedBy(writes, name, keys);
  for (const { star } of followStars(script, name, modules)) yield within(star, keys);
}

function assignedBy([write, another]: readonly Use[], name: string, keys: readonly string[]): (Origin | Path)[] {
  if (!write?.value || another || write.keys.length > 1) return [];
  if (write.keys.length === 1) return follow(write.value, keys.slice(1));
  const whole = valueIn(write.value);
  if (whole.node.type !== 'ObjectExpression') return follow(whole, keys);
  const entry = whole.children('properties').findLast(({ node }) => (propertyName(node) ?? name) === name);
  return entry?.is('ObjectProperty') && propertyName(entry.node) === name
    ? follow(entry.child('value'), keys.slice(1))
    : [];
}
