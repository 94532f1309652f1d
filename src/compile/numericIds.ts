import { placeInText, type Place } from '../diagnostics/place';
import { readScriptText } from '../javascript/parseScript';
import type { Settings } from '../options/settings';
import { packageJsonsAbove } from '../resolve/packages';
import type { Compilation } from './Compilation';

const checked = new WeakSet<Settings>();

/** urql hashes an id as a string, so all numbers get one key, and one query returns another's data. */
export function warnIfUrqlGetsNumbers({ settings, file, warnings }: Compilation): void {
  if (checked.has(settings) || settings.output === 'id') return;
  checked.add(settings);
  const place = placeOfUrql(file);
  const message =
    'urql cannot tell numeric ids apart, so one query would get another\'s data. Set persist.client to "urql".';
  if (place) warnings.push({ place, message });
}

/** Where a `package.json` above the file lists urql. */
export function placeOfUrql(file: string): Place | undefined {
  for (const packageJson of packageJsonsAbove(file)) {
    const text = readScriptText(packageJson);
    const offset = text.search(/"(?:urql|@urql\/[\w-]+)"\s*:/);
    if (offset >= 0) return placeInText(packageJson, text, offset);
  }
  return undefined;
}
