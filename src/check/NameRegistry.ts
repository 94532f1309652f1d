// Faults that only the whole project shows.
import type { FinalDocument } from '../compile/FinalDocument';
import { placeOfUrql } from '../compile/numericIds';
import type { Place } from '../diagnostics/place';
import { theOtherOne, type Problem } from '../diagnostics/problem';
import { Definition } from '../document/Definition';
import { operationsOf } from '../link/documents';
import type { Settings } from '../options/settings';
import { matchingKey } from '../persist/storedText';

/** Caches, fragment registries and server logs all take a name to mean one thing. */
export class NameRegistry {
  private readonly firsts = new Map<string, { body: string; place: Place; isOptional: boolean }>();

  add(definition: Definition, isOptional: boolean): (Problem & { isOptional: boolean }) | undefined {
    const { name, isExecutable, isFragment } = definition;
    if (!isExecutable || name === undefined) return undefined;
    const label = `${isFragment ? 'fragment' : 'operation'} name "${name}"`;
    const first = this.firsts.get(label);
    if (!first || (first.isOptional && !isOptional)) {
      this.firsts.set(label, { body: definition.canonical, place: definition.place(), isOptional });
    }
    if (!first || first.body === definition.canonical) return undefined;
    const message = `The ${label} is used for two different bodies. Rename one, or pass --allow-reused-names.`;
    return {
      place: definition.place(),
      message,
      related: theOtherOne(first.place),
      isOptional: isOptional || first.isOptional,
    };
  }
}

/** Two documents that differ only in what the client handles have one id, and urql takes that for their identity. */
export function twinForUrql(
  document: FinalDocument,
  byId: Map<string, FinalDocument>,
  file: string,
  { persist }: Settings,
): Problem[] {
  if (!document.persisted) return [];
  const id = String(document.persisted.id);
  const first = byId.get(id) ?? document;
  byId.set(id, first);
  if (first === document || matchingKey(first.definitions) === matchingKey(document.definitions)) return [];
  if (persist?.value.client !== 'urql' && !placeOfUrql(file)) return [];
  const message =
    'These two operations have one id, since the server gets the same text. urql would take one for the other. Give them different names.';
  return [
    { place: operationsOf(document)[0]!.place(), message, related: theOtherOne(operationsOf(first)[0]!.place()) },
  ];
}
