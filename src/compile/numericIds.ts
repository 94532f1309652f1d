import { placeInText, type Place } from '../diagnostics/place';
import { readScriptText } from '../javascript/parseScript';
import type { Settings } from '../options/settings';
import { packageJsonsAbove } from '../resolve/packages';
import type { Compilation } from './Compilation';

/** A build says it once. A command drops the repeats itself. */
const warned = new WeakSet<Settings>();

/** @urql/core 6 hashes an id as a string, so all numbers get one key, and one query returns another's data. */
export function warnIfUrqlGetsNumbers(compilation: Compilation): void {
  const { settings, file, isDryRun } = compilation;
  if (settings.output === 'id' || (warned.has(settings) && !isDryRun)) return;
  const place = placeOfUrql(file);
  const message =
    'urql cannot tell numeric ids apart, so one query would get another\'s data. Set persist.client to "urql".';
  if (place) compilation.warn([{ code: 'numeric-id', place, message }]);
  if (!isDryRun) warned.add(settings);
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
