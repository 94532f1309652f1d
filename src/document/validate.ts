import type { ArgumentNode, DefinitionNode, DirectiveNode, GraphQLSchema, ValidationRule } from 'graphql';
import {
  KnownFragmentNamesRule,
  LoneAnonymousOperationRule,
  NoDeprecatedCustomRule,
  NoFragmentCyclesRule,
  NoUndefinedVariablesRule,
  NoUnusedFragmentsRule,
  NoUnusedVariablesRule,
} from 'graphql/validation';
import type { ProblemCode } from '../diagnostics/codes';
import { fail, type Problem } from '../diagnostics/problem';
import type { Definition } from './Definition';
import { areAsWritten, nodesOf } from './print';
import { ALL_RULES, CHECKS_OPERATION_TYPES, codeOfRule, runRules, type RuleFault } from './runRules';
import { placeOfNode } from './sourceText';

export interface ValidationScope {
  /** The operations and the fragments that they reach. */
  inUse: ReadonlySet<Definition>;
  /** False when run time adds definitions, which may use the variables and fragments that look unused. */
  isComplete: boolean;
  /** True for a file, whose fragments are exports in their own right. */
  allowUnusedFragments: boolean;
  /** What a server gets of the definitions. */
  sent(definitions: readonly Definition[]): readonly DefinitionNode[];
  /** Whether that is stored, so that no link of the client's can change it on the way. */
  isStored: boolean;
  isOff(code: ProblemCode): boolean;
}

const CHECKED_WITHOUT_SCHEMA = [KnownFragmentNamesRule, LoneAnonymousOperationRule, NoFragmentCyclesRule];
/** These see the document as written, since a use inside a `@client` selection is a use. */
const USAGE_RULES = [NoUnusedFragmentsRule, NoUnusedVariablesRule, NoUndefinedVariablesRule];
const SERVER_RULES = ALL_RULES.filter((rule) => ![...CHECKED_WITHOUT_SCHEMA, ...USAGE_RULES].includes(rule));

/** graphql has this rule from 15.2 on. */
const DEPRECATION_RULES = NoDeprecatedCustomRule ? [NoDeprecatedCustomRule] : [];

/** `refusals` are what a server would refuse. `doubts` are what it would run, or may never see. */
export function validateDefinitions(
  schema: GraphQLSchema,
  definitions: readonly Definition[],
  scope: ValidationScope,
): Record<'refusals' | 'doubts', Problem[]> {
  const mayBeLocal = (definition: Definition) =>
    definition.node.kind === 'FragmentDefinition' &&
    !scope.inUse.has(definition) &&
    !schema.getType(definition.node.typeCondition.name.value);
  const executable = definitions.filter((definition) => definition.isExecutable && !mayBeLocal(definition));
  const [first] = executable;
  if (!first) return { refusals: [], doubts: [] };

  const run = (nodes: readonly DefinitionNode[], rules: readonly ValidationRule[]) =>
    runRules(
      schema,
      nodes,
      rules.filter((rule) => !scope.isOff(codeOfRule(rule))),
    );
  const written = nodesOf(executable);
  const sent = scope.sent(executable);
  const usage = usageRules(written, scope);
  let faults: RuleFault[];
  try {
    faults = areAsWritten(sent, executable)
      ? run(sent, [...SERVER_RULES, ...DEPRECATION_RULES, ...usage])
      : [...run(sent, [...SERVER_RULES, ...DEPRECATION_RULES]), ...run(written, usage)];
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    fail('over-limit', first.place(), 'These fragments are nested too deeply for graphql to validate.');
  }

  const unknownDirective = ({ code, nodes: [node] }: RuleFault) =>
    code === 'known-directives' && node?.kind === 'Directive' && !schema.getDirective(node.name.value)
      ? node
      : undefined;
  // What our version of graphql allows must not fail a build.
  // apollo-link-rest reads `@export`, and another link may take it out of a text that is not stored.
  const isDoubt = (fault: RuleFault) =>
    fault.code === 'deprecated' ||
    (fault.code === 'known-operation-types' && !CHECKS_OPERATION_TYPES) ||
    (!scope.isStored && unknownDirective(fault)?.name.value === 'export');
  const toProblem = (fault: RuleFault): Problem => {
    const [place = first.place(), ...others] = fault.nodes.flatMap((node) => placeOfNode(node) ?? []);
    const directive = unknownDirective(fault);
    return {
      code: fault.code,
      message: fault.message + (directive ? howToDeclare(directive) : ''),
      place,
      related: others.map((other) => ({ place: other, message: 'This takes part too.' })),
    };
  };
  return {
    refusals: faults.filter((fault) => !isDoubt(fault)).map(toProblem),
    doubts: faults.filter(isDoubt).map(toProblem),
  };
}

const STANDARD_DIRECTIVES = new Map([
  ['defer', '(if: Boolean! = true, label: String) on FRAGMENT_SPREAD | INLINE_FRAGMENT'],
  ['stream', '(if: Boolean! = true, label: String, initialCount: Int = 0) on FIELD'],
]);

function howToDeclare({ name, arguments: given = [] }: DirectiveNode): string {
  const typeOf = ({ value: { kind } }: ArgumentNode) => /^(?:Int|Float|Boolean)/.exec(kind)?.[0] ?? 'String';
  const list = given.map((each) => `${each.name.value}: ${typeOf(each)}`).join(', ');
  const guessed = `${list && `(${list})`} on FIELD | FRAGMENT_SPREAD | INLINE_FRAGMENT | QUERY`;
  const declaration = `directive @${name.value}${STANDARD_DIRECTIVES.get(name.value) ?? guessed}`;
  return `\nIf a client, a link or a gateway handles it, add a file to the option "schema" that declares it, such as: ${declaration}`;
}

function usageRules(nodes: readonly DefinitionNode[], { isComplete, allowUnusedFragments }: ValidationScope) {
  const hasOperation = nodes.some((node) => node.kind === 'OperationDefinition');

  return [
    ...(hasFragmentVariables(nodes) ? [] : [NoUndefinedVariablesRule]),
    ...(isComplete ? [NoUnusedVariablesRule] : []),
    ...(isComplete && hasOperation && !allowUnusedFragments ? [NoUnusedFragmentsRule] : []),
  ];
}

export function hasFragmentVariables(nodes: readonly DefinitionNode[]): boolean {
  return nodes.some((node) => node.kind === 'FragmentDefinition' && node.variableDefinitions?.length);
}
