import type { ASTNode, DocumentNode, GraphQLError, GraphQLSchema, ValidationRule } from 'graphql';
import { TypeInfo } from 'graphql/utilities/TypeInfo';
import { collectVariables, RuleContext } from './RuleContext';

type Parent = ASTNode | readonly ASTNode[];
/** The arguments of graphql's visitors. No rule reads the key or the path. */
type Handler = (
  node: ASTNode,
  key: undefined,
  parent: Parent | undefined,
  path: undefined,
  ancestors: Parent[],
) => unknown;

type Visitor = Record<string, Handler | { enter?: Handler; leave?: Handler }>;
export type BySeverity<Item> = Record<'errors' | 'warnings', Item[]>;

interface Listener {
  readonly handle: Handler;
  /** Shared by the listeners of one rule: the node whose inside it has asked to skip. */
  readonly rule: { skipping?: ASTNode };
}

const ANY_KIND = '*';
/** Where operations and fragments have nodes. No rule listens for a name or a description. */
const CHILD_KEYS = new Set(
  `definitions variableDefinitions variable type defaultValue typeCondition directives arguments value values fields
  selectionSet selections`.split(/\s+/),
);

/**
 * What graphql's `validate` finds, with no limit on errors. That asks every rule about every kind of node, for each
 * document and again at each node, which takes longer than the rules themselves. None of them stops or edits a visit.
 */
export function runRules(
  schema: GraphQLSchema,
  document: DocumentNode,
  rules: BySeverity<ValidationRule>,
): BySeverity<GraphQLError> {
  const found: BySeverity<GraphQLError> = { errors: [], warnings: [] };
  const typeInfo = new TypeInfo(schema);
  const errors = new RuleContext(schema, document, typeInfo, (error) => found.errors.push(error));
  const warnings = new RuleContext(schema, document, typeInfo, (error) => found.warnings.push(error));
  const visitors = [
    collectVariables(errors, typeInfo),
    ...rules.errors.map((rule) => rule(errors)),
    ...rules.warnings.map((rule) => rule(warnings)),
  ] as Visitor[];
  const { entering, leaving } = listenersOf(visitors);
  const ancestors: Parent[] = [];
  const skipping: Listener['rule'][] = [];

  function notify(listeners: readonly Listener[] | undefined, node: ASTNode, parent?: Parent): void {
    listeners?.forEach(({ handle, rule }) => {
      if (rule.skipping || handle(node, undefined, parent, undefined, ancestors) !== false) return;
      rule.skipping = node;
      skipping.push(rule);
    });
  }

  function visitNode(node: ASTNode, parent?: Parent): void {
    typeInfo.enter(node);
    notify(entering.get(ANY_KIND), node, parent);
    notify(entering.get(node.kind), node, parent);
    if (parent) ancestors.push(parent);
    for (const key in node) if (CHILD_KEYS.has(key)) visitChild(node[key as keyof ASTNode], node);
    if (parent) ancestors.pop();
    notify(leaving.get(ANY_KIND), node, parent);
    notify(leaving.get(node.kind), node, parent);
    while (skipping.at(-1)?.skipping === node) skipping.pop()!.skipping = undefined;
    typeInfo.leave(node);
  }

  function visitChild(child: unknown, parent: ASTNode): void {
    if (Array.isArray(child)) {
      ancestors.push(parent);
      child.forEach((item: ASTNode) => visitNode(item, child));
      ancestors.pop();
    } else if (typeof child === 'object' && child !== null) {
      visitNode(child as ASTNode, parent);
    }
  }

  visitNode(document);
  return found;
}

function listenersOf(visitors: readonly Visitor[]) {
  const entering = new Map<string, Listener[]>();
  const leaving = new Map<string, Listener[]>();
  for (const visitor of visitors) {
    const rule = {};
    const listen = (byKind: typeof entering, kind: string, handle: Handler | undefined) => {
      if (handle && !byKind.get(kind)?.push({ handle, rule })) byKind.set(kind, [{ handle, rule }]);
    };
    for (const key in visitor) {
      const entry = visitor[key]!;
      if (typeof entry === 'function') {
        listen(key === 'leave' ? leaving : entering, key === 'enter' || key === 'leave' ? ANY_KIND : key, entry);
      } else {
        listen(entering, key, entry.enter);
        listen(leaving, key, entry.leave);
      }
    }
  }
  return { entering, leaving };
}
