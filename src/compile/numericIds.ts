import { dirname } from 'node:path';
import { placeInText } from '../diagnostics/place';
import { findUp } from '../disk/findUp';
import { readScriptText } from '../javascript/parseScript';
import type { Settings } from '../options/settings';
import type { Compilation } from './Compilation';

const checked = new WeakSet<Settings>();

/** urql hashes an id as a string, so all numbers get one key, and one query returns another's data. */
export function warnIfUrqlGetsNumbers({ settings, file, warnings }: Compilation): void {
  if (checked.has(settings) || settings.output === 'id') return;
  checked.add(settings);
  for (const packageJson of findUp(dirname(file), ['package.json'])) {
    const text = readScriptText(packageJson);
    const offset = text.search(/"(?:urql|@urql\/[\w-]+)"\s*:/);
    if (offset < 0) continue;
    const message =
      'urql cannot tell numeric ids apart, so one query would get another\'s data. Set persist.client to "urql".';
    return void warnings.push({ place: placeInText(packageJson, text, offset), message });
  }
}
