import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import { startOfFile } from '../diagnostics/place';
import { fail } from '../diagnostics/problem';
import { loadModule } from '../disk/loadModule';
import { pathFrom, withSlashes } from '../disk/paths';
import type { PersistSettings } from '../persist/persistOperation';
import { isRecord } from '../util/isRecord';
import { OptionsError } from './checkOptions';
import type { Transform, Visitor } from './Options';
import type { Settings } from './settings';

/** The user's functions, with those given as module paths loaded. */
export interface Hooks {
  readonly visitors: readonly Visitor[];
  readonly transform?: Transform;
  readonly persist?: PersistSettings;
}

export function loadHooks({ visitors, transform, persist }: Settings, onRead: (file: string) => void): Hooks {
  function load<Value>(option: string, given: Value | string, base: string, accepts = isFunction): Value {
    if (typeof given !== 'string') return given;
    const file = findModule(option, given, base);
    onRead(file);
    const exported = loadModule(file);
    if (!accepts(exported)) {
      fail('invalid-option', startOfFile(file), `This module's default export does not suit the option "${option}".`);
    }
    return exported as Value;
  }

  const generateId = persist?.value.generateId;
  const lookup = persist?.value.lookup && pathFrom(persist.base, persist.value.lookup);
  if (lookup) onRead(lookup);
  return {
    visitors: visitors
      ? [visitors.value]
          .flat()
          .flatMap((item) => load<Visitor | Visitor[]>('visitors', item, visitors.base, areVisitors))
      : [],
    transform: transform && load('transform', transform.value, transform.base),
    persist: persist && {
      ...persist.value,
      lookup,
      generateId: generateId ? load('persist.generateId', generateId, persist.base) : undefined,
    },
  };
}

function isFunction(value: unknown): boolean {
  return typeof value === 'function';
}

function areVisitors(value: unknown): boolean {
  return [value].flat().every((item) => isFunction(item) || isRecord(item));
}

function findModule(option: string, path: string, base: string): string {
  const resolver = createRequire(join(base, 'package.json'));
  for (const specifier of [resolve(base, withSlashes(path)), path]) {
    try {
      return resolver.resolve(specifier);
    } catch {
      // It may be a package.
    }
  }
  throw new OptionsError(`The option "${option}" names the module "${path}", which is not found from ${base}.`);
}
