import type { Place } from '../diagnostics/place';
import { theOtherOne, type Problem } from '../diagnostics/problem';
import type { Definition } from '../document/Definition';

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
      code: 'reused-name',
      place: definition.place(),
      message,
      related: theOtherOne(first.place),
      isOptional: isOptional || first.isOptional,
    };
  }
}
