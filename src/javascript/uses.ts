import { memoize } from '../util/memoize';
import type { Binding } from './bindings';
import { commonJsGetters } from './commonJsGetters';
import { namesIn, originOf } from './origin';
import type { Path } from './Path';
import { calledGlobal, isFunction, isMember, memberChain, outermost, propertyName, valueIn } from './syntax';

/** `undefined` is a key that is computed at run time. */
type Keys = readonly (string | undefined)[];

/** One use of an object that is not proved to be a plain read. */
export interface Use {
  /** The members that lead to the part concerned. */
  readonly keys: Keys;
  /**
   * `assigned`: set by a statement at the top of the module.
   * `changed`: written in any other way.
   * `exported`: other modules can reach it.
   * `invoked`: called, constructed or rendered.
   * `memberCalled`: a component or a hook on it is called, as in `Dialog.useState()`.
   * `stored`: put in another object, which is then handed on.
   * `passed`: anything else, so that code which we do not see could write to it.
   */
  readonly effect: 'assigned' | 'changed' | 'exported' | 'invoked' | 'memberCalled' | 'stored' | 'passed';
  /** For `assigned`, the new value. */
  readonly value?: Path;
}

/** How an expression's value relates to the object that is being followed. */
interface Trace {
  /** The members of the object that lead to this value. */
  readonly keys: Keys;
  /** Or the other way round: the members of this value that lead to the part at `keys`. */
  readonly wraps: Keys;
}

const MAX_DEPTH = 16;
const ONLY_READ = /^(?:UnaryExpression|BinaryExpression|ExpressionStatement|SequenceExpression|ForInStatement)$/;
const READS_NOTHING_OUT = new Set(['Object.keys', 'JSON.stringify', 'Array.isArray', 'console.log']);
const READS_MEMBERS_OUT = new Set(['Object.values', 'Object.entries']);
const WRITES_FIRST_ARGUMENT = /^(?:Object|Reflect)\.(?:assign|set|definePropert|deleteProperty)/;

/** All that a module does with what a variable holds, also through aliases and objects that hold it. */
export const usesOf = memoize(
  (binding: Binding): readonly Use[] => new UseFinder().followBinding(binding, { keys: [], wraps: [] }).uses,
);

export function usesAt(references: readonly Path[]): readonly Use[] {
  const finder = new UseFinder();
  for (const reference of references) finder.follow(reference, { keys: [], wraps: [] });
  return finder.uses;
}

/** Whether one chain of keys could lead into the other. */
export function overlaps(use: Use, keys: readonly string[]): boolean {
  return use.keys.every((key, index) => key === undefined || index >= keys.length || key === keys[index]);
}

class UseFinder {
  readonly uses: Use[] = [];
  private readonly followed = new Map<Binding, Set<string>>();

  followBinding(binding: Binding, trace: Trace): this {
    const traces = this.followed.get(binding) ?? new Set();
    const key = JSON.stringify(trace);
    if (traces.has(key)) return this;
    this.followed.set(binding, traces.add(key));
    if (traces.size > MAX_DEPTH) return this.record(trace, 'passed');
    if (binding.isExported) this.record(trace, 'exported');
    for (const reference of binding.references) this.follow(reference, trace);
    return this;
  }

  follow(start: Path, trace: Trace): unknown {
    const path = outermost(start);
    const parent = path.parent!;
    const { node } = parent;
    if (isMember(node)) return path.key === 'object' && this.followMember(outermost(parent), propertyName(node), trace);
    if (node.type === 'JSXMemberExpression') return this.followMember(parent, node.property.name, trace);
    if (node.type === 'VariableDeclarator') return this.followDeclarator(parent, trace);
    if (node.type === 'ObjectProperty' && path.key === 'value') {
      return this.follow(parent.parent!, { ...trace, wraps: [propertyName(node), ...trace.wraps] });
    }
    if (node.type === 'AssignmentExpression') return this.followAssignment(parent, trace);
    if (node.type === 'ClassProperty' || path.key === 'markup') return this.record(trace, 'stored');
    if (path.key === 'arguments') return this.followArgument(path, trace);
    if (node.type === 'SpreadElement' || node.type === 'ForOfStatement') return this.recordMembers(trace);
    if (path.key === 'callee' || node.type === 'JSXOpeningElement') return this.record(trace, 'invoked');
    if (/^(?:Export|TSExportAssignment)/.test(node.type) || isExportedByGetter(path)) {
      return this.record(trace, 'exported');
    }
    if (node.type === 'TemplateLiteral') return isForeignTag(parent.parent!) && this.record(trace, 'passed');
    return path.key === 'test' || ONLY_READ.test(node.type) || this.record(trace, 'passed');
  }

  private followMember(member: Path, key: string | undefined, owner: Trace): unknown {
    const trace = descend(owner, key);
    if (member.key === 'callee' || member.key === 'tag') {
      // A method is handed its owner as `this`.
      return isReadingMethod(member.parent!, key)
        ? this.recordMembers(owner)
        : this.record(owner, /^(?:use)?[A-Z]/.test(key ?? '') ? 'memberCalled' : 'passed');
    }
    if (!trace) return undefined;
    if (!isWritten(member)) return this.follow(member, trace);
    if (owner.wraps.length > 0) return undefined;
    const assignment = member.parent!;
    const isPlain = assignment.is('AssignmentExpression') && assignment.node.operator === '=';
    return isPlain && isAtTopLevel(assignment) && !trace.keys.includes(undefined)
      ? this.uses.push({ keys: trace.keys, effect: 'assigned', value: assignment.child('right') })
      : this.record(trace, 'changed');
  }

  private followDeclarator(declarator: Path, whole: Trace): void {
    for (const { identifier, keys } of namesIn(declarator.child('id').node)) {
      const trace = keys?.reduce<Trace | undefined>((owner, key) => owner && descend(owner, key), whole);
      if (trace) this.followBinding(declarator.script.bindingOf(identifier)!, trace);
      else if (!keys) this.recordMembers(whole);
    }
  }

  private followAssignment(assignment: Path, trace: Trace): void {
    const { root, keys } = memberChain(assignment.child('left'));
    const owner = root.script.bindingOf(root.node);
    if (owner) this.followBinding(owner, { ...trace, wraps: [...keys, ...trace.wraps] });
    const isExport = root.node.type === 'Identifier' && (root.node.name === 'exports' || keys[0] === 'exports');
    if (!owner) this.record(trace, isExport ? 'exported' : 'passed');
    // The owner may have other names, so following it finds more writes but proves nothing.
    else if (keys.length > 0) this.record(trace, 'stored');
    this.follow(assignment, trace);
  }

  private followArgument({ parent, index }: Path, trace: Trace): unknown {
    const callee = calledGlobal(parent!) ?? '';
    if (callee === 'Object.freeze') return this.follow(parent!, trace);
    // A replacer is handed each object as `this`.
    if (READS_NOTHING_OUT.has(callee) && !(callee === 'JSON.stringify' && hasReplacer(parent!))) return undefined;
    // The list in `graphql(text, fragments)` is only read, as a tag's interpolations are.
    if (index === 1 && startsWithText(parent!) && isNamedForGraphql(parent!.child('callee'))) return undefined;
    if (READS_MEMBERS_OUT.has(callee)) return this.recordMembers(trace);
    const entries =
      callee === 'Object.assign' && index === 0 && trace.wraps.length === 0 ? assignedEntries(parent!) : undefined;
    if (entries) {
      for (const entry of entries) {
        const keys = [...trace.keys, propertyName(entry.node)];
        const isPlain = entry.is('ObjectProperty') && isAtTopLevel(parent!) && !keys.includes(undefined);
        this.uses.push(
          isPlain ? { keys, effect: 'assigned', value: entry.child('value') } : { keys, effect: 'changed' },
        );
      }
      return this.follow(parent!, trace);
    }
    const isTarget = index === 0 && WRITES_FIRST_ARGUMENT.test(callee) && trace.wraps.length === 0;
    return isTarget ? this.record(descend(trace, undefined)!, 'changed') : this.record(trace, 'passed');
  }

  /** Its members are copied out, so only what is inside them can be reached. */
  private recordMembers(owner: Trace): void {
    this.record(descend(owner, undefined)!, 'passed');
  }

  private record({ keys, wraps }: Trace, effect: Use['effect']): this {
    const isOfWrapper = wraps.length > 0 && (effect === 'passed' || effect === 'invoked' || effect === 'memberCalled');
    this.uses.push({ keys, effect: isOfWrapper ? 'stored' : effect });
    return this;
  }
}

/** The trace of a member. Undefined if the member has nothing to do with the object. */
function descend({ keys, wraps }: Trace, key: string | undefined): Trace | undefined {
  if (wraps.length === 0) return { keys: [...keys, key], wraps };
  return key === undefined || wraps[0] === undefined || key === wraps[0] ? { keys, wraps: wraps.slice(1) } : undefined;
}

/** A callback is handed the array itself as its third argument. */
function isReadingMethod(call: Path, name = ''): boolean {
  if (!('arguments' in call.node)) return false;
  if (/^(?:at|concat|flat|includes|indexOf|join|slice)$/.test(name)) return true;
  const [callback] = call.node.arguments;
  const seesOnlyItems =
    callback?.type === 'ArrowFunctionExpression' &&
    callback.params.length < 3 &&
    !callback.params.some(({ type }) => type === 'RestElement');
  return seesOnlyItems && /^(?:every|filter|find|flatMap|forEach|map|some)$/.test(name);
}

/** What `Object.assign(Card, { Title })` sets. Undefined unless each source is an object literal. */
function assignedEntries(call: Path): Path[] | undefined {
  const sources = call.children('arguments').slice(1).map(valueIn);
  return sources.every((each) => each.is('ObjectExpression'))
    ? sources.flatMap((each) => each.children('properties'))
    : undefined;
}

function hasReplacer(call: Path): boolean {
  return (call.children('arguments')[1]?.node.type ?? 'NullLiteral') !== 'NullLiteral';
}

/** A tag gets the values themselves. Those of GraphQL only read them. */
function isForeignTag(template: Path): boolean {
  return template.is('TaggedTemplateExpression') && !isNamedForGraphql(template.child('tag'));
}

function isNamedForGraphql(callee: Path): boolean {
  const origin = originOf(callee);
  const name = origin ? [origin.source, ...origin.keys].join() : callee.is('Identifier') ? callee.node.name : '';
  return /gql|graphql|macro/i.test(name);
}

function startsWithText(call: Path): boolean {
  return /^(?:String|Template)Literal$/.test(call.children('arguments')[0]!.node.type);
}

function isExportedByGetter({ script, node, parent }: Path): boolean {
  const isResult = parent!.is('ArrowFunctionExpression') || parent!.is('ReturnStatement');
  return isResult && [...commonJsGetters(script).named.values()].some((each) => each.node === node);
}

function isAtTopLevel(assignment: Path): boolean {
  const path = outermost(assignment);
  const parent = path.parent!;
  if (path.key === 'right' && parent.is('AssignmentExpression')) return isAtTopLevel(parent);
  const statement = path.key === 'init' ? parent.parent! : parent;
  return /^(?:ExpressionStatement|VariableDeclaration)$/.test(statement.node.type) && statement.parent!.is('Program');
}

function isWritten({ parent, key }: Path): boolean {
  const { node } = parent!;
  if (node.type === 'UnaryExpression') return node.operator === 'delete';
  if (node.type === 'ObjectProperty') return key === 'value' && parent!.parent!.is('ObjectPattern');
  if (key === 'left') return /^(?:Assignment|For)/.test(node.type);
  return node.type === 'UpdateExpression' || node.type === 'ArrayPattern' || node.type === 'RestElement';
}

/** The uses that an object literal or a class makes of itself, in its own methods and static blocks. */
export function usesThroughThis(owner: Path): readonly Use[] {
  const { script, node } = owner;
  const startsThis = (path: Path) =>
    path.parent?.is('ClassBody') === true || (isFunction(path.node) && !path.is('ArrowFunctionExpression'));
  const own = script.index.thisExpressions.filter((path) => {
    const home = path.closest(startsThis);
    const member = home?.is('FunctionExpression') ? outermost(home).parent : home;
    if (!member?.parent?.is('ClassBody')) return member?.parent?.node === node;
    return member.parent.parent!.node === node && (!('static' in member.node) || member.node.static);
  });
  const innerName = node.type === 'ClassExpression' && node.id ? script.bindingOf(node.id)!.references : [];
  return usesAt([...own, ...innerName]);
}
