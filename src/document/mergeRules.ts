import type { ASTNode, ASTVisitor } from 'graphql';

type Visit = (node: ASTNode, ...rest: unknown[]) => unknown;

interface Handler {
  /** The node whose children the rule has asked to skip. All handlers of one rule share it. */
  readonly state: { skipped?: ASTNode };
  readonly enter?: Visit;
  readonly leave?: Visit;
}

/**
 * One visitor that runs those of many validation rules, which edit nothing. graphql's `visitInParallel` first asks
 * every visitor about every kind of node, and for a usual document that takes as long as the rules themselves.
 */
export function mergeRules(visitors: readonly ASTVisitor[]): ASTVisitor {
  const forAll: Handler[] = [];
  const byKind = new Map<string, Handler[]>();
  for (const visitor of visitors as Record<string, Visit | Omit<Handler, 'state'>>[]) {
    const state = {};
    const everywhere: Handler = { state, enter: visitor.enter as Visit, leave: visitor.leave as Visit };
    if (everywhere.enter ?? everywhere.leave) {
      for (const list of [forAll, ...byKind.values()]) list.push(everywhere);
      continue;
    }
    for (const [key, given] of Object.entries(visitor)) {
      const { enter, leave } = typeof given === 'function' ? { enter: given, leave: undefined } : given;
      (byKind.get(key) ?? byKind.set(key, [...forAll]).get(key)!).push({ state, enter, leave });
    }
  }
  return {
    enter(node: ASTNode, ...rest: unknown[]) {
      for (const { state, enter } of byKind.get(node.kind) ?? forAll) {
        if (!state.skipped && enter?.(node, ...rest) === false) state.skipped = node;
      }
    },
    leave(node: ASTNode, ...rest: unknown[]) {
      for (const { state, leave } of byKind.get(node.kind) ?? forAll) {
        if (!state.skipped) leave?.(node, ...rest);
        else if (state.skipped === node) state.skipped = undefined;
      }
    },
  };
}
