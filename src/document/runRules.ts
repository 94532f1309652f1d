import type { ASTNode, ASTVisitor, DefinitionNode, GraphQLSchema, ValidationContext, ValidationRule } from 'graphql';
import { GraphQLError } from 'graphql/error';
import { KnownTypeNamesRule, NoDeprecatedCustomRule, specifiedRules, validate } from 'graphql/validation';
import type { ProblemCode, RuleCode } from '../diagnostics/codes';
import { kebabCase } from '../util/kebabCase';
import { memoize } from '../util/memoize';
import { documentNode } from './print';
import { rootTypeOf } from './rootTypeOf';

/** What one of graphql-js's rules has found. */
export interface RuleFault {
  readonly code: ProblemCode;
  readonly message: string;
  readonly nodes: readonly ASTNode[];
}

export const codeOfRule = memoize((rule: ValidationRule): ProblemCode =>
  rule === NoDeprecatedCustomRule ? 'deprecated' : (kebabCase(rule.name.replace(/Rule$/, '')) as RuleCode),
);

/** Whether graphql itself refuses a mutation where the schema has no such type. Only version 17 does. */
export const CHECKS_OPERATION_TYPES = specifiedRules.some((rule) => codeOfRule(rule) === 'known-operation-types');

export const ALL_RULES: readonly ValidationRule[] = CHECKS_OPERATION_TYPES
  ? specifiedRules
  : [...specifiedRules, KnownOperationTypesRule];

function KnownOperationTypesRule(context: ValidationContext): ASTVisitor {
  return {
    OperationDefinition(node) {
      if (rootTypeOf(context.getSchema(), node.operation)) return;
      context.reportError(new GraphQLError(`The schema has no ${node.operation} type.`, node));
    },
  };
}

/** graphql's errors do not say which rule they are from, so each rule reports to a context of its own. */
export function runRules(
  schema: GraphQLSchema,
  nodes: readonly DefinitionNode[],
  rules: readonly ValidationRule[],
): RuleFault[] {
  const faults: RuleFault[] = [];
  const withOwnContext = (rule: ValidationRule) => (shared: ValidationContext) => {
    const context = Object.create(shared) as ValidationContext;
    context.reportError = ({ message, nodes: places = [] }: GraphQLError) =>
      void faults.push({ code: codeOfRule(rule), message, nodes: places });
    return (rule === KnownTypeNamesRule ? knownTypeNames : rule)(context);
  };
  validate(schema, documentNode(nodes), rules.map(withOwnContext));
  return faults;
}

/** In graphql 15 to 17, this rule lists every type of the schema for each document. So it runs only once a name is unknown. */
function knownTypeNames(context: ValidationContext): ASTVisitor {
  return {
    NamedType(...args) {
      if (context.getSchema().getType(args[0].name.value)) return;
      (KnownTypeNamesRule(context) as { NamedType(...given: typeof args): void }).NamedType(...args);
    },
  };
}
