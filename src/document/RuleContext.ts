import type { ASTNode, ASTVisitor, ExecutableDefinitionNode, TypeInfo } from 'graphql';
import { ValidationContext } from 'graphql/validation';

type VariableUsage = ReturnType<ValidationContext['getVariableUsages']>[number];

/** graphql would walk each operation a second time for its variables, which is a quarter of validating it. */
export class RuleContext extends ValidationContext {
  readonly walked: Map<ASTNode, VariableUsage[]> = new Map();

  override getVariableUsages(node: ExecutableDefinitionNode): readonly VariableUsage[] {
    return this.walked.get(node) ?? super.getVariableUsages(node);
  }
}

/** Most rules ask when they leave an operation. For one that asks sooner, and for fragments, graphql still walks. */
export function collectVariables({ walked }: RuleContext, typeInfo: TypeInfo): ASTVisitor {
  let usages: VariableUsage[];
  return {
    OperationDefinition: {
      enter: () => void (usages = []),
      leave: (node) => void walked.set(node, usages),
    },
    FragmentDefinition: () => false,
    VariableDefinition: () => false,
    Variable(node) {
      usages.push({
        node,
        type: typeInfo.getInputType(),
        parentType: typeInfo.getParentInputType(),
        defaultValue: typeInfo.getDefaultValue(),
      });
    },
  };
}
