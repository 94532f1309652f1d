import type { Place } from '../diagnostics/place';
import { fail, theOtherOne } from '../diagnostics/problem';
import type { ManifestEntry } from './manifest';

/** Refuses to give one id to two texts. */
export class IdRegistry {
  private readonly owners = new Map<string, { text: string; place: () => Place }>();

  /** False if the entry was there already. */
  claim({ id, text }: ManifestEntry, place: () => Place): boolean {
    const owner = this.owners.get(String(id));
    if (owner && owner.text !== text) {
      fail('duplicate-id', place(), `Two different operations have the id "${id}".`, theOtherOne(owner.place()));
    }
    if (!owner) this.owners.set(String(id), { text, place });
    return !owner;
  }
}
