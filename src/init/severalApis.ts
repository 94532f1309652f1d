import { join } from 'node:path';
import { commonFolder, isOutside, relativePath } from '../disk/paths';
import type { Options } from '../options/Options';
import { isUrl } from '../util/isUrl';
import { CONFIG_NAME, movePath } from './Finding';
import type { Candidate } from './findSchema';
import type { NamedApi } from './namedApis';
import { printOptions } from './printOptions';
import { hasUnknownPart, namesFiles } from './readToolConfig';
import type { RootField } from './trial';

/** Names each API, and gives the config for the folder that has its operations. */
export function describeApis(
  apis: readonly (NamedApi | Candidate)[],
  sent: readonly RootField[],
  options: Options,
  cwd: string,
): string {
  const scoreOf = (api: NamedApi | Candidate, file: string) =>
    'known' in api ? api.known.filter((each) => each.file === file).length : 0;
  const unloaded = apis.filter((api) => !('known' in api));
  const ownerOf = (file: string) => {
    const [best] = apis.toSorted((a, b) => scoreOf(b, file) - scoreOf(a, file));
    return scoreOf(best!, file) > 0 ? best : unloaded.length === 1 ? unloaded[0] : undefined;
  };
  const files = [...new Set(sent.map(({ file }) => file))];
  const filesOf = apis.map((api) => files.filter((file) => ownerOf(file) === api));
  const folders = filesOf.map((own) => (own.length > 0 ? commonFolder(own) : undefined));

  const paragraphs = apis.map((api, index) => {
    const folder = folders[index];
    // The nearest config counts, so another API's folder may lie inside this one.
    const isApart =
      folder &&
      filesOf.every(
        (others, other) =>
          other === index ||
          others.every(
            (file) => isOutside(folder, file) || (folders[other] !== folder && !isOutside(folder, folders[other]!)),
          ),
      );
    const saved = `${(api.name ?? 'schema').replace(/\W+/g, '-')}.graphql`;
    const isLoaded = 'known' in api;
    const cause = api.sources.every(namesFiles)
      ? `${api.sources.join(' ')} cannot be loaded. Mend that and run init again, or `
      : '';
    const head = `${api.name ?? api.sources.join(' ')}: ${isLoaded ? '' : `${cause}run\n  ${downloadCommand(api.sources, saved)}\nand then `}`;
    const schema = isLoaded ? api.sources : [saved];
    const withSchema = { ...options, schema: schema.length > 1 ? schema : schema[0] };
    if (!isApart) {
      const example = `src/api${index + 1}`;
      const config = printOptions(rebase(withSchema, cwd, join(cwd, example)));
      return `${head}keep its documents in a folder of their own. For ${example}, the config there would be\n${config}`;
    }
    return `${head}write ${relativePath(cwd, join(folder, CONFIG_NAME))}\n${printOptions(rebase(withSchema, cwd, folder))}`;
  });
  const head = `There are ${apis.length} APIs, so no schema is written here. Each needs a config in the folder of its documents, which takes the place of this one there.`;
  return [head, ...paragraphs].join('\n\n');
}

export function downloadCommand(sources: readonly string[], out: string): string {
  // A password or a key in it is not for a log.
  const url =
    sources.find((each) => isUrl(each) && !hasUnknownPart(each))?.replace(/(?<=\/\/)[^/]*@|\?.*/g, '') ?? 'URL';
  return `npx graphql-precompile schema ${url} --out ${out}`;
}

/** The same options, for a config in another folder. */
function rebase(options: Options, from: string, to: string): Options {
  const move = (path: string) => movePath(path, from, to);
  const moveAll = (paths?: string | readonly string[]) => (typeof paths === 'string' ? move(paths) : paths?.map(move));
  const { schema, fragments, nodePath, exclude, resolve: resolution } = options;
  const aliases = Object.entries(resolution?.alias ?? {}).map(
    ([name, target]) => [name, target.startsWith('.') ? move(target) : target] as const,
  );
  return {
    ...options,
    schema: moveAll(schema),
    fragments: moveAll(fragments),
    nodePath: moveAll(nodePath),
    exclude: moveAll(exclude),
    resolve: resolution?.alias ? { ...resolution, alias: Object.fromEntries(aliases) } : resolution,
    // The schema may be behind the server's.
    severity: { schema: 'warn', ...options.severity },
  };
}
