// The APIs that the configs of Code Generator, graphql-config, Apollo's tools and gql.tada name.
import { dirname, join, resolve } from 'node:path';
import { relativePath } from '../disk/paths';
import { isFile } from '../disk/stat';
import { readTsconfig } from '../resolve/readTsconfig';
import { isRecord } from '../util/isRecord';
import { isUrl } from '../util/isUrl';
import { movePath } from './Finding';
import { generatorConfigs, type GeneratorConfig } from './generatorConfigs';
import { at, configsIn, entriesIn, graphqlProjects } from './readToolConfig';

export interface NamedApi {
  /** Set where a config has several. */
  readonly name?: string;
  /** Paths and globs from the project's folder, URLs, and values that are not known. */
  readonly sources: readonly string[];
  /** Those of `sources` that one of a generator's outputs adds to the server's schema. */
  readonly additions?: readonly string[];
}

/** Those that the configs in `cwd` name, with paths from `root`. */
export function namedApis(cwd: string, root: string): NamedApi[] {
  const ofProjects = graphqlProjects(cwd).map(({ name, config }) => ({
    name,
    sources: entriesIn(config.schema ?? config.schemaPath),
  }));
  const ofApollo = configsIn(cwd, /^apollo\.config\./, 'apollo').map(({ config }) => {
    const service = { ...at(config, 'service'), ...at(config, 'client', 'service') };
    return { sources: entriesIn(service.localSchemaFile ?? service.url ?? at(service, 'endpoint').url) };
  });
  const movedFrom =
    (folder: string) =>
    ({ name, sources, additions }: NamedApi) => ({
      name: name ?? (cwd === root ? undefined : relativePath(root, cwd)),
      sources: sources.map((each) => movePath(each, folder, root)),
      additions: additions?.map((each) => movePath(each, folder, root)),
    });
  return [
    ...generatorConfigs(cwd).flatMap((config) => apisOfGenerator(config, cwd).map(movedFrom(config.folder))),
    ...[...ofProjects, ...ofApollo, ...apisOfTada(cwd)].map(movedFrom(cwd)),
  ].filter(({ sources }) => sources.length > 0);
}

/** An output's schema is added to the root's. With no root, each output has its own API. */
function apisOfGenerator({ schema: root, outputs: all, folder }: GeneratorConfig, cwd: string): NamedApi[] {
  const outputs = all.map(({ key, schema }) => ({ name: movePath(key, folder, cwd), sources: schema }));
  const isPartOf = (a: NamedApi, b: NamedApi) =>
    a.sources.length < b.sources.length && a.sources.every((each) => b.sources.includes(each));
  if (root.length === 0) return outputs.filter((output) => !outputs.some((other) => isPartOf(output, other)));
  const additions = [...new Set(outputs.flatMap(({ sources }) => sources))].filter((each) => !root.includes(each));
  return [{ sources: [...root, ...additions], additions }];
}

function apisOfTada(cwd: string): NamedApi[] {
  const files = new Set([join(cwd, 'tsconfig.json')]);
  const apis: NamedApi[] = [];
  for (const file of files) {
    const { plugins, references = [] } = readTsconfig(file, () => {});
    for (const target of references) files.add(target);
    for (const plugin of plugins?.list.filter(isRecord) ?? []) {
      for (const { name, schema } of Array.isArray(plugin.schemas)
        ? plugin.schemas.map((each) => at(each))
        : [{ schema: plugin.schema, name: undefined }]) {
        // gql.tada starts at the project's tsconfig, and people also write the path from the one that it extends.
        const locate = (source: string) =>
          isUrl(source) || (dirname(file) === cwd && isFile(resolve(cwd, source)))
            ? source
            : ([dirname(file), plugins!.folder].map((folder) => resolve(folder, source)).find(isFile) ?? source);
        apis.push({
          name: typeof name === 'string' ? name : undefined,
          sources: entriesIn(at(schema).url ?? schema).map(locate),
        });
      }
    }
  }
  return apis;
}
