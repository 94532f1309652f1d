import type { DefinitionNode, DocumentNode } from 'graphql';
import type { Definition } from './Definition';
import { joinMinified } from './minify';

export function minifiedText(definitions: readonly Definition[]): string {
  return joinMinified(definitions.map((definition) => definition.minified));
}

/** The text as written. A passage that is there in full keeps its comments and layout. */
export function writtenText(definitions: readonly Definition[]): string {
  const texts: string[] = [];
  for (let index = 0; index < definitions.length;) {
    const { passage, text } = definitions[index]!;
    const isWhole = passage?.definitions.every((member, offset) => definitions[index + offset] === member);
    texts.push(passage && isWhole ? passage.text : text);
    index += passage && isWhole ? passage.definitions.length : 1;
  }
  return texts.join('\n');
}

export function sourceText(definitions: readonly Definition[], { strip }: { strip: boolean }): string {
  return strip ? minifiedText(definitions) : writtenText(definitions);
}

export function documentNode(definitions: readonly DefinitionNode[]): DocumentNode {
  return { kind: 'Document', definitions } as DocumentNode;
}

export function nodesOf(definitions: readonly Definition[]): DefinitionNode[] {
  return definitions.map((definition) => definition.node);
}

/** Whether `nodes` are the definitions' own, with no edit. */
export function areAsWritten(nodes: readonly DefinitionNode[], definitions: readonly Definition[]): boolean {
  return nodes.length === definitions.length && nodes.every((node, index) => node === definitions[index]!.node);
}
