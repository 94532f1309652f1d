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

/** Rules ask when they leave an operation. Fragments may come later, so those are left to graphql. */
export function collectVariables({ walked }: RuleContext, typeInfo: TypeInfo): ASTVisitor {
  let usages: VariableUsage[];
  return {
    OperationDefinition: (node) => void walked.set(node, (usages = [])),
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
