import type { Problem } from '../diagnostics/problem';
import type { Definition } from './Definition';
import { resolverOver } from './reachedFragments';

export function undefinedSpreadProblems(definitions: readonly Definition[]): Problem[] {
  const resolve = resolverOver(definitions);
  return definitions.flatMap((definition) =>
    definition.spreads
      .filter((spread) => !resolve(spread, definition))
      .map(({ name }) => ({
        code: 'known-fragment-names',
        place: definition.place(name),
        message: `Unknown fragment "${name.value}". Interpolate it, import it, or list its file in the option "fragments".`,
        missing: { kind: 'fragment', name: name.value } as const,
      })),
  );
}

export function anonymousOperationProblems(definitions: readonly Definition[]): Problem[] {
  const operations = definitions.filter((definition) => definition.isOperation);
  if (operations.length < 2) return [];
  return operations
    .filter((operation) => operation.name === undefined)
    .map((operation) => ({
      code: 'lone-anonymous-operation',
      place: operation.place(),
      message: 'This anonymous operation must be the only operation in its document. Give it a name.',
    }));
}

export function cycleProblems(definitions: readonly Definition[]): Problem[] {
  if (!definitions.some(({ isFragment, spreads }) => isFragment && spreads.length > 0)) return [];
  const resolve = resolverOver(definitions);
  const finished = new Set<Definition>();
  for (const start of definitions) {
    if (!start.isFragment || finished.has(start)) continue;
    const trail = [{ fragment: start, nextSpread: 0 }];
    const onTrail = new Set([start]);
    for (let step = trail.at(-1); step; step = trail.at(-1)) {
      const spread = step.fragment.spreads[step.nextSpread++];
      if (!spread) {
        finished.add(step.fragment);
        onTrail.delete(step.fragment);
        trail.pop();
        continue;
      }
      const target = resolve(spread, step.fragment);
      if (!target || finished.has(target)) continue;
      if (onTrail.has(target)) {
        return [describeCycle(trail.slice(trail.findIndex(({ fragment }) => fragment === target)))];
      }
      onTrail.add(target);
      trail.push({ fragment: target, nextSpread: 0 });
    }
  }
  return [];
}

function describeCycle(cycle: readonly { fragment: Definition; nextSpread: number }[]): Problem {
  const names = [...cycle, cycle[0]!].map(({ fragment }) => fragment.name);
  const [first, ...others] = [...new Set([cycle[0]!, cycle.at(-1)!])].map(({ fragment, nextSpread }) =>
    fragment.place(fragment.spreads[nextSpread - 1]),
  );
  return {
    code: 'no-fragment-cycles',
    place: first!,
    message: `These fragments spread each other in a cycle: ${names.join(' -> ')}.`,
    related: others.map((place) => ({ place, message: 'The cycle closes here.' })),
  };
}
