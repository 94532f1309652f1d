// Rolldown applies a hook's filter natively, so a module that fails it never crosses into JavaScript.
// What marks GraphQL in a script depends on its config. So only scripts that are known to share one config are filtered by their text.
import { readdirSync } from 'node:fs';
import { join, sep } from 'node:path';
import { tryStat } from '../disk/stat';
import { graphqlPattern } from '../find/mayHoldGraphql';
import { configFileIn } from '../options/configFile';
import { SCRIPT_EXTENSIONS, settingsFor, type InlineOptions } from '../options/settings';
import { asModules } from '../project/compileModule';
import { anyOf } from '../util/anyOf';

/** With more, the search may cost more than the filter saves. */
const MAX_FOLDERS = 5000;

/** Between them, these let through every module that we may have to compile, and none twice. Undefined if we cannot tell. */
export function transformFilters(inline: InlineOptions): object[] | undefined {
  try {
    const top = tryStat(join(inline.cwd, 'src'))?.isDirectory() ? join(inline.cwd, 'src') : inline.cwd;
    const settings = settingsFor(join(top, 'index.js'), inline);
    const others = foldersWithOtherConfigs(top);
    if (!others || settings.extensions.some((ending) => /\.[cm]?[jt]sx?$/i.test(ending))) return undefined;
    const below = (folders: string[]) => `(?:${anyOf(folders.map((folder) => `${folder.replaceAll(sep, '/')}/`))})`;
    const scripts = `[^?]*(?:${anyOf(SCRIPT_EXTENSIONS)})$`;
    const known = new RegExp(`^${others.length > 0 ? `(?!${below(others)})` : ''}${below([top])}${scripts}`);
    const installed = new RegExp(`/node_modules/${scripts}`);
    return [
      { id: known, code: graphqlPattern(settings, asModules(settings.files)) },
      { id: { exclude: [known, installed] } },
    ];
  } catch {
    // A wrong config is for a module's own compilation to report.
    return undefined;
  }
}

/** The folders below `top` that have a config of their own, or that are not searched for one. */
function foldersWithOtherConfigs(top: string): string[] | undefined {
  const others: string[] = [];
  const queue = [top];
  for (const folder of queue) {
    const entries = readdirSync(folder, { withFileTypes: true });
    if (
      folder !== top &&
      configFileIn(
        folder,
        entries.map(({ name }) => name),
      )
    ) {
      others.push(folder);
      continue;
    }
    for (const entry of entries.filter((each) => !each.isFile())) {
      const isSearched = entry.isDirectory() && entry.name !== 'node_modules' && !entry.name.startsWith('.');
      (isSearched ? queue : others).push(join(folder, entry.name));
    }
    if (queue.length > MAX_FOLDERS) return undefined;
  }
  return others;
}
