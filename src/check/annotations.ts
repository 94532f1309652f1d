import { basename, extname } from 'node:path';
import type { types as t } from '@babel/core';
import type { Plan } from '../compile/planScript';
import type { Problem } from '../diagnostics/problem';
import type { Path } from '../javascript/Path';
import type { Script } from '../javascript/Script';
import { nameOf, outermost } from '../javascript/syntax';
import { operationsOf } from '../link/documents';
import { hasGraphqlEnding } from '../options/settings';
import { typeNamesOf } from '../types/names';

/** TypeScript lets any tag have any `…Document` type, so it cannot see that one names another operation. */
export function wrongAnnotations({ script, compilation: { settings }, results }: Plan): Problem[] {
  if (!settings.types) return [];
  const stem = (path: string) => basename(path, extname(path)).replace(/\.d$/, '');
  const isGenerated = (source: string) =>
    stem(source) === stem(settings.types!.out) || hasGraphqlEnding(source, settings);

  return results.flatMap((result) => {
    if (result.kind !== 'tag' || result.document.definitions.length === 0) return [];
    const operations = operationsOf(result.document);
    const own = operations.length > 0 ? operations : result.document.definitions.filter(({ isFragment }) => isFragment);
    const names = own.flatMap((each) => typeNamesOf(each, settings.types!)?.document ?? []);
    return annotationsOf(result.site.path).flatMap((annotation) => {
      const { source = '', name = '' } = importedType(annotation, script) ?? {};
      if (!/\w(?:Document|FragmentDoc)$/.test(name) || !isGenerated(source) || names.includes(name)) return [];
      const advice = names[0] ? `Use ${names[0]}.` : 'This tag has no named operation.';
      const other = name.endsWith('Doc') ? 'fragment' : 'operation';
      return {
        code: 'wrong-annotation',
        place: script.placeOf(annotation),
        message: `${name} is the type of another ${other}. ${advice}`,
      };
    });
  });
}

/** The types that `as`, `satisfies` and a declaration give an expression. */
function annotationsOf(start: Path): t.Node[] {
  const value = outermost(start);
  const holders: t.Node[] = [];
  for (let path = start; path.node !== value.node;) holders.push((path = path.parent!).node);
  const { node } = value.parent!;
  if (node.type === 'VariableDeclarator' || node.type === 'ClassProperty') holders.push('id' in node ? node.id : node);
  return holders.flatMap((holder) => {
    const type = 'typeAnnotation' in holder ? holder.typeAnnotation : undefined;
    return (type?.type === 'TSTypeAnnotation' ? type.typeAnnotation : type) ?? [];
  });
}

function importedType(type: t.Node, { program }: Script): { source: string; name: string } | undefined {
  if (type.type === 'TSImportType' && type.qualifier?.type === 'Identifier') {
    return { source: type.argument.value, name: type.qualifier.name };
  }
  if (type.type !== 'TSTypeReference') return undefined;
  const { typeName } = type;
  const [local, member] = typeName.type === 'TSQualifiedName' ? [typeName.left, typeName.right.name] : [typeName];
  for (const statement of program.node.body) {
    if (statement.type !== 'ImportDeclaration' || local.type !== 'Identifier') continue;
    const specifier = statement.specifiers.find((each) => each.local.name === local.name);
    const name = specifier?.type === 'ImportSpecifier' ? nameOf(specifier.imported) : specifier && member;
    if (name) return { source: statement.source.value, name };
  }
  return undefined;
}
