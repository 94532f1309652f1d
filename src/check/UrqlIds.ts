import type { FinalDocument } from '../compile/FinalDocument';
import { placeOfUrql } from '../compile/numericIds';
import { theOtherOne, type Problem } from '../diagnostics/problem';
import { operationsOf } from '../link/documents';
import type { Settings } from '../options/settings';
import { matchingKey } from '../persist/storedText';

/** Two documents that differ only in what the client handles have one id, and urql takes that for their identity. */
export class UrqlIds {
  private readonly firsts = new Map<string, FinalDocument>();

  add(document: FinalDocument, file: string, { persist }: Settings): Problem[] {
    if (!document.persisted) return [];
    const id = String(document.persisted.id);
    const first = this.firsts.get(id) ?? document;
    this.firsts.set(id, first);
    if (first === document || matchingKey(first.definitions) === matchingKey(document.definitions)) return [];
    if (persist?.value.client !== 'urql' && !placeOfUrql(file)) return [];
    const message =
      'These two operations have one id, since the server gets the same text. urql would take one for the other. Give them different names.';
    const placeOf = (each: FinalDocument) => operationsOf(each)[0]!.place();
    return [{ code: 'shared-id', place: placeOf(document), message, related: theOtherOne(placeOf(first)) }];
  }
}
