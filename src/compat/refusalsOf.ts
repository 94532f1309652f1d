import type { ASTNode, DefinitionNode, GraphQLSchema, ValidationRule } from 'graphql';
import { visit } from 'graphql/language';
import { getNamedType, isEnumType, isInputObjectType, isRequiredArgument, isRequiredInputField } from 'graphql/type';
import { TypeInfo, visitWithTypeInfo } from 'graphql/utilities/TypeInfo';
import { NoUndefinedVariablesRule } from 'graphql/validation';
import type { ProblemCode, RuleCode, Severity } from '../diagnostics/codes';
import { documentNode } from '../document/print';
import { ALL_RULES, codeOfRule, runRules } from '../document/runRules';
import { hasFragmentVariables } from '../document/validate';
import type { Impact } from './Impact';

/** No server is laxer than these. A team lowers them because its copy of the schema is behind, which is no reason here. */
export function isInEveryServer(code: ProblemCode): boolean {
  return code === 'fields-on-correct-type' || code === 'known-type-names';
}

/**
 * Why a server with this schema would refuse a stored text. A rule that `severity` lowers by its own code is one that
 * the server does not have. `also` are rules that only look on.
 */
export function refusalsOf(
  nodes: readonly DefinitionNode[],
  schema: GraphQLSchema,
  severity: Severity,
  also: readonly ValidationRule[] = [],
): Impact[] {
  const isOn = (code: ProblemCode) => isInEveryServer(code) || (severity[code as RuleCode] ?? 'error') === 'error';
  const rules = ALL_RULES.filter(
    (rule) => isOn(codeOfRule(rule)) && !(rule === NoUndefinedVariablesRule && hasFragmentVariables(nodes)),
  );
  const faults = runRules(schema, nodes, [...rules, ...also]);
  const coordinates = faults.length > 0 ? coordinatesIn(nodes, schema) : undefined;
  return faults.map(({ code, message, nodes: places }) => {
    const found =
      places.map((node) => coordinates?.get(node)).findLast((each) => each?.own.includes('.')) ??
      coordinates?.get(places[0]!);
    const isAboutAbsence = code === 'provided-required-arguments' || code === 'values-of-correct-type';
    return { code, message, coordinate: (isAboutAbsence && found?.absent) || (found?.own ?? '') };
  });
}

interface Coordinates {
  readonly own: string;
  /** That of the first required argument or input field that the node lacks. */
  readonly absent?: string;
}

/** The part of the schema that each node is about. One that is about none has that of the node around it. */
function coordinatesIn(nodes: readonly DefinitionNode[], schema: GraphQLSchema): Map<ASTNode, Coordinates> {
  const info = new TypeInfo(schema);
  const coordinates = new Map<ASTNode, Coordinates>();
  const around: string[] = [];
  const firstAbsent = (required: readonly { name: string }[], given: readonly { name: { value: string } }[] = []) =>
    required.find(({ name }) => !given.some((each) => each.name.value === name))?.name;

  function coordinatesOf(node: ASTNode, outer: string): Coordinates {
    const input = getNamedType(info.getInputType());
    switch (node.kind) {
      case 'Field':
      case 'Directive': {
        const own = node.kind === 'Field' ? `${info.getParentType()}.${node.name.value}` : `@${node.name.value}`;
        const { args = [] } = (node.kind === 'Field' ? info.getFieldDef() : info.getDirective()) ?? {};
        const absent = firstAbsent(args.filter(isRequiredArgument), node.arguments);
        return { own, absent: absent && `${own}(${absent}:)` };
      }
      case 'OperationDefinition':
        return { own: String(info.getType() ?? node.operation[0]!.toUpperCase() + node.operation.slice(1)) };
      case 'Argument':
        return { own: `${outer}(${node.name.value}:)` };
      case 'ObjectValue': {
        const fields = isInputObjectType(input) ? Object.values(input.getFields()) : [];
        const absent = firstAbsent(fields.filter(isRequiredInputField), node.fields);
        return { own: outer, absent: absent && `${input}.${absent}` };
      }
      case 'ObjectField':
        return { own: `${getNamedType(info.getParentInputType())}.${node.name.value}` };
      case 'EnumValue':
        return { own: isEnumType(input) ? `${input}.${node.value}` : outer };
      case 'NamedType':
        return { own: node.name.value };
      case 'InlineFragment':
        return { own: node.typeCondition?.name.value ?? outer };
      default:
        return { own: outer };
    }
  }

  const visitor = {
    enter(node: ASTNode) {
      const found = coordinatesOf(node, around.at(-1) ?? '');
      if (found.own) coordinates.set(node, found);
      around.push(found.own);
    },
    leave: () => void around.pop(),
  };
  visit(documentNode(nodes), visitWithTypeInfo(info, visitor));
  return coordinates;
}
