import type { DocumentNode, OperationDefinitionNode } from 'graphql';
import { parse } from 'graphql/language';
import { fail, messageOf } from '../diagnostics/problem';
import type { Definition } from '../document/Definition';
import { ANY_SYNTAX, parseOptions } from '../document/parse';
import { lookUp } from './lookup';
import { isDocumentId, type DocumentId } from './manifest';
import type { NamedEntry } from './printManifest';
import { sha256 } from '../util/sha256';
import { storedText, type TextStyle } from './storedText';

export type GenerateId = (text: string, document: DocumentNode) => DocumentId;

export interface PersistSettings extends TextStyle {
  readonly generateId?: GenerateId;
  readonly lookup?: string;
}

/** The manifest entry of a complete document. Undefined unless it has exactly one operation that reaches a server. */
export function persistOperation(
  definitions: readonly Definition[],
  settings: PersistSettings,
): NamedEntry | undefined {
  const [operation, another] = definitions.filter((definition) => definition.isOperation);
  if (!operation || another) return undefined;
  const { name } = operation;
  const type = (operation.node as OperationDefinitionNode).operation;
  if (settings.format === 'apollo' && name === undefined) {
    fail(
      'anonymous-operation',
      operation.place(),
      'The "apollo" format has no place for an anonymous operation. Give it a name.',
    );
  }

  const text = storedText(operation, definitions, settings);
  if (text === undefined) return undefined;
  const entry = settings.lookup
    ? lookUp(settings.lookup, operation, definitions, settings)
    : { text, id: settings.generateId ? customId(settings.generateId, text, operation) : sha256(text) };
  return { name, type, text: entry.text, id: settings.client === 'urql' ? String(entry.id) : entry.id };
}

function customId(generateId: GenerateId, text: string, operation: Definition): DocumentId {
  let id: unknown;
  try {
    id = generateId(text, parse(text, parseOptions(ANY_SYNTAX)));
  } catch (error) {
    fail('hook-failed', operation.place(), `generateId failed on this operation: ${messageOf(error)}`);
  }
  return isDocumentId(id)
    ? id
    : fail(
        'hook-failed',
        operation.place(),
        `generateId must return a string or a number, and returned ${String(id)}.`,
      );
}
