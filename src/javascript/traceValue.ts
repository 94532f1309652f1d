import { exportTable } from './exportTable';
import { initializerOf, originOf, within, type Origin } from './origin';
import { Path } from './Path';
import type { Script } from './Script';
import { propertyName, valueIn } from './syntax';

const MAX_KEYS = 8;

/**
 * The imports that a value may have come through, the nearest first, and then the code that declares it.
 * `open` gives the script behind an import, or nothing where the search should end.
 */
export function* traceValue(
  expression: Path | Origin,
  open: (origin: Origin) => Script | undefined,
): Generator<Origin | Path> {
  const pending = follow(expression, []);
  const seen = new Set<string>();
  for (const step of pending) {
    yield step;
    if (step instanceof Path) continue;
    const script = open(step);
    const visit = `${script?.file} ${step.keys.join()}`;
    if (script && step.keys.length < MAX_KEYS && !seen.has(visit)) pending.push(...sourcesOfExport(script, step.keys));
    seen.add(visit);
  }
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
function sourcesOfExport(script: Script, keys: readonly string[]): (Origin | Path)[] {
  const { named, stars, commonJs } = exportTable(script);
  const [name = 'default', ...deeper] = keys;
  if (named.has(name)) return follow(named.get(name)!, deeper);
  if (commonJs.length === 0) return name === 'default' ? [] : stars.map((star) => within(star, keys));

  const [write, another] = commonJs.filter((use) => use.keys.length === 0 || (use.keys[0] ?? name) === name);
  if (!write?.value || another || write.keys.length > 1) return [];
  if (write.keys.length === 1) return follow(write.value, deeper);
  const whole = valueIn(write.value);
  if (whole.node.type !== 'ObjectExpression') return follow(whole, keys);
  const entry = whole.children('properties').findLast(({ node }) => (propertyName(node) ?? name) === name);
  return entry?.is('ObjectProperty') && propertyName(entry.node) === name ? follow(entry.child('value'), deeper) : [];
}
