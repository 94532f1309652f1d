// What the types file says about its own origin, so that `types` can tell one that `types.out` no longer names.
import { dirname, join } from 'node:path';
import { relativePath } from '../disk/paths';
import { PROJECT_BANNER } from '../disk/write';
import { readScriptText } from '../javascript/parseScript';
import { nearestConfigFile } from '../options/configFile';
import type { Settings } from '../options/settings';
import { packageJsonsAbove } from '../resolve/packages';

const ELSEWHERE = `${PROJECT_BANNER}\n// Its config is in another folder.`;

/** A file in the folder of another config must not look like that config's own. */
export function bannerOf({ configFile, types }: Settings): string {
  const nearest = nearestConfigFile(dirname(types!.out));
  return nearest && configFile && dirname(nearest) !== dirname(configFile) ? ELSEWHERE : PROJECT_BANNER;
}

export function isFromElsewhere(text: string): boolean {
  return text.startsWith(ELSEWHERE);
}

/** The end of the key under which the file has the macro's types. `base` is for a file in no package. */
export function pathInPackage(file: string, base: string): string {
  const [packageJson = join(base, 'package.json')] = packageJsonsAbove(file);
  return relativePath(dirname(packageJson), file);
}

/** False for a copy, since that has the path of its original in its key. */
export function wasWrittenAsTypesFile(file: string, base: string): boolean {
  const text = /\.(?:[cm]?ts|tsx)$/.test(file) ? readScriptText(file) : '';
  return (
    text.startsWith(PROJECT_BANNER) &&
    ['"', "'"].some((quote) => text.includes(`/${pathInPackage(file, base)}${quote}: {`))
  );
}
