import type { ASTNode, ASTVisitor, ValidationRule } from 'graphql';

type Handler = (node: ASTNode, ...position: unknown[]) => unknown;
type Entry = Handler | { enter?: Handler; leave?: Handler };

const ANY_KIND = '*';

interface Listener {
  readonly handle: Handler;
  /** Shared by the listeners of one rule: the node whose inside it has asked to skip. */
  readonly rule: { skipping?: ASTNode };
}

/**
 * Many rules as one. graphql asks every rule about every kind of node, for each document and again at each node,
 * which takes longer than the rules themselves. None of its own rules stops a visit.
 */
export function combineRules(rules: readonly ValidationRule[]): ValidationRule {
  return (context) => {
    const entering = new Map<string, Listener[]>();
    const leaving = new Map<string, Listener[]>();
    const states = rules.map((create) => {
      const rule: Listener['rule'] = {};
      const { enter: enterAny, leave: leaveAny, ...byKind } = create(context) as Record<string, Entry>;
      const any = { enter: enterAny as Handler | undefined, leave: leaveAny as Handler | undefined };
      for (const [kind, entry] of Object.entries<Entry>({ ...byKind, [ANY_KIND]: any })) {
        const { enter, leave } = typeof entry === 'function' ? { enter: entry, leave: undefined } : entry;
        if (enter) entering.set(kind, [...(entering.get(kind) ?? []), { handle: enter, rule }]);
        if (leave) leaving.set(kind, [...(leaving.get(kind) ?? []), { handle: leave, rule }]);
      }
      return rule;
    });
    function notify(listeners: readonly Listener[] = [], node: ASTNode, position: unknown[]): void {
      for (const { handle, rule } of listeners) {
        if (!rule.skipping && handle(node, ...position) === false) rule.skipping = node;
      }
    }
    const visitor: Record<'enter' | 'leave', Handler> = {
      enter(node, ...position) {
        notify(entering.get(ANY_KIND), node, position);
        notify(entering.get(node.kind), node, position);
      },
      leave(node, ...position) {
        notify(leaving.get(ANY_KIND), node, position);
        notify(leaving.get(node.kind), node, position);
        for (const rule of states) if (rule.skipping === node) rule.skipping = undefined;
      },
    };
    return visitor as ASTVisitor;
  };
}
