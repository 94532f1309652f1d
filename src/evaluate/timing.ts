import type { Binding } from '../javascript/bindings';
import type { Path } from '../javascript/Path';
import { runsWithin } from '../javascript/syntax';
import { overlaps, usesOf } from '../javascript/uses';

/** Why `reference` may not see the value that its variable is declared with. */
export function whyNotSettled(reference: Path, binding: Binding, keys: readonly string[]): string | undefined {
  if (binding.kind === 'param') return 'is a parameter';
  if (binding.writes.length > 0) return 'is assigned more than once';
  if (binding.kind === 'var' && !isAlwaysInitialized(binding)) return 'is not always initialized';
  const setters = keys.length === 0 ? [] : usesOf(binding).flatMap((use) => (overlaps(use, keys) && use.value) || []);
  if (binding.kind === 'var') setters.push(binding.path);
  return setters.some((setter) => runsBefore(reference, setter)) ? 'is used before it has its value' : undefined;
}

/** A `const` that is read too early throws. A `var` gives `undefined`, and a function can be called at any time. */
export function mayReadUnsetVar(reference: Path, binding: Binding): boolean {
  return binding.kind === 'var' && runsWithin(reference)?.node !== runsWithin(binding.path)?.node;
}

function isAlwaysInitialized({ path, isExported }: Binding): boolean {
  const block = (isExported ? path.parent!.parent! : path.parent!).parent!;
  return block.is('Program') || block.parent?.node === runsWithin(path)?.node;
}

/** Whether `reference` is evaluated first. One inside another function is taken to run later. */
function runsBefore(reference: Path, setter: Path): boolean {
  const isExport = reference.key === 'id' || reference.parent!.node.type.startsWith('Export');
  if (isExport || runsWithin(reference)?.node !== runsWithin(setter)?.node) return false;
  return (reference.node.start ?? Infinity) < (setter.node.start ?? 0);
}
