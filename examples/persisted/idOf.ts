import { Kind, print, separateOperations, type DefinitionNode, type DocumentNode } from 'graphql';

export async function idOf(document: DocumentNode) {
  const rank = (each: DefinitionNode) => (each.kind === Kind.FRAGMENT_DEFINITION ? each.name.value : '');
  const used = Object.values(separateOperations(document)).flatMap(({ definitions }) => definitions);
  const text = print({ kind: Kind.DOCUMENT, definitions: used.sort((a, b) => (rank(a) < rank(b) ? -1 : 1)) });
  const hash = await crypto.subtle.digest('SHA-256', new TextEncoder().encode(text));
  return Array.from(new Uint8Array(hash), (byte) => byte.toString(16).padStart(2, '0')).join('');
}
