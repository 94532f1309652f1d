import type {
  ArgumentNode,
  ASTNode,
  ASTVisitor,
  DefinitionNode,
  DirectiveNode,
  GraphQLError,
  GraphQLSchema,
  ValidationContext,
  ValidationRule,
} from 'graphql';
import {
  KnownFragmentNamesRule,
  KnownTypeNamesRule,
  LoneAnonymousOperationRule,
  NoDeprecatedCustomRule,
  NoFragmentCyclesRule,
  NoUndefinedVariablesRule,
  NoUnusedFragmentsRule,
  NoUnusedVariablesRule,
  specifiedRules,
  validate,
} from 'graphql/validation';
import type { Problem } from '../diagnostics/problem';
import type { Definition } from './Definition';
import { areAsWritten, documentNode, nodesOf } from './print';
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
}

const CHECKED_WITHOUT_SCHEMA = [KnownFragmentNamesRule, LoneAnonymousOperationRule, NoFragmentCyclesRule];
/** These see the document as written, since a use inside a `@client` selection is a use. */
const USAGE_RULES = [NoUnusedFragmentsRule, NoUnusedVariablesRule, NoUndefinedVariablesRule];
const SERVER_RULES = specifiedRules
  .filter((rule) => ![...CHECKED_WITHOUT_SCHEMA, ...USAGE_RULES].includes(rule))
  .map((rule) => (rule === KnownTypeNamesRule ? knownTypeNames : rule));

/** graphql's rule lists every type of the schema for each document, so it starts only once a name is unknown. */
function knownTypeNames(context: ValidationContext): ASTVisitor {
  return {
    NamedType(...args) {
      if (context.getSchema().getType(args[0].name.value)) return;
      (KnownTypeNamesRule(context) as { NamedType(...given: typeof args): void }).NamedType(...args);
    },
  };
}

export function validateDefinitions(
  schema: GraphQLSchema,
  definitions: readonly Definition[],
  scope: ValidationScope,
): Record<'errors' | 'warnings', Problem[]> {
  const mayBeLocal = (definition: Definition) =>
    definition.node.kind === 'FragmentDefinition' &&
    !scope.inUse.has(definition) &&
    !schema.getType(definition.node.typeCondition.name.value);
  const executable = definitions.filter((definition) => definition.isExecutable && !mayBeLocal(definition));
  const [first] = executable;
  if (!first) return { errors: [], warnings: [] };

  const toProblem = ({ message, nodes = [] }: GraphQLError): Problem => {
    const [place = first.place(), ...others] = nodes.flatMap((node: ASTNode) => placeOfNode(node) ?? []);
    const [node] = nodes;
    const advice = node?.kind === 'Directive' && message.startsWith('Unknown directive') ? howToDeclare(node) : '';
    return {
      message: message + advice,
      place,
      related: others.map((other) => ({ place: other, message: 'This takes part too.' })),
    };
  };
  const run = (nodes: readonly DefinitionNode[], rules: readonly ValidationRule[]) =>
    validate(schema, documentNode(nodes), rules);
  const written = nodesOf(executable);
  const sent = scope.sent(executable);
  const usage = usageRules(written, scope);
  const deprecations: GraphQLError[] = [];
  // graphql has this rule from 15.2 on.
  const noteDeprecations: ValidationRule = (context) =>
    !NoDeprecatedCustomRule
      ? {}
      : NoDeprecatedCustomRule(
          Object.create(context, {
            reportError: { value: (each: GraphQLError) => deprecations.push(each) },
          }) as typeof context,
        );
  try {
    const found = areAsWritten(sent, executable)
      ? run(sent, [...SERVER_RULES, noteDeprecations, ...usage])
      : [...run(sent, [...SERVER_RULES, noteDeprecations]), ...run(written, usage)];
    // apollo-link-rest reads `@export`, and another link may take it out of a text that is not stored.
    const exports = found.filter(({ message }) => !scope.isStored && message.startsWith('Unknown directive "@export"'));
    return {
      errors: found.filter((each) => !exports.includes(each)).map(toProblem),
      warnings: [...deprecations, ...exports].map(toProblem),
    };
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    const message = 'These fragments are nested too deeply for graphql to validate.';
    return { errors: [{ place: first.place(), message }], warnings: [] };
  }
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
  return ` If a client, a link or a gateway handles it, add a file to the option "schema" that declares it, such as: ${declaration}`;
}

function usageRules(nodes: readonly DefinitionNode[], { isComplete, allowUnusedFragments }: ValidationScope) {
  const hasOperation = nodes.some((node) => node.kind === 'OperationDefinition');
  const hasFragmentVariables = nodes.some(
    (node) => node.kind === 'FragmentDefinition' && node.variableDefinitions?.length,
  );
  return [
    ...(hasFragmentVariables ? [] : [NoUndefinedVariablesRule]),
    ...(isComplete ? [NoUnusedVariablesRule] : []),
    ...(isComplete && hasOperation && !allowUnusedFragments ? [NoUnusedFragmentsRule] : []),
  ];
}
