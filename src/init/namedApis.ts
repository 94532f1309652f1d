// The APIs that the configs of Code Generator, graphql-config, Apollo's tools and gql.tada name.
import { dirname, isAbsolute, join, resolve } from 'node:path';
import { entriesOf } from '../disk/findUp';
import { isOutside, relativePath } from '../disk/paths';
import { foldersUpFrom, isFile } from '../disk/stat';
import { readPackageJson } from '../resolve/packages';
import { readTsconfig } from '../resolve/readTsconfig';
import { isRecord } from '../util/isRecord';
import { isUrl } from '../util/isUrl';
import { configPath } from './Finding';
import { hasUnknownPart, readToolConfig } from './readToolConfig';

export interface NamedApi {
  /** Set where a config has several. */
  readonly name?: string;
  /** Paths and globs from the project's folder, URLs, and values that are not known. */
  readonly sources: readonly string[];
  /** Those of `sources` that one of a generator's outputs adds to the server's schema. */
  readonly additions?: readonly string[];
}

type Config = Record<string, unknown>;

const GENERATOR_CONFIGS = /^(?:(?:graphql-)?codegen\.|\.codegenrc)/;
const GRAPHQL_CONFIGS = /^(?:\.graphql(?:rc|config)|graphql\.config\.)/;

function configsIn(cwd: string, pattern: RegExp, packageKey: string): Config[] {
  const inPackage = readPackageJson(join(cwd, 'package.json'))[packageKey];
  const names = [...(entriesOf(cwd) ?? [])].filter((name) => pattern.test(name)).sort();
  return [...names.map((name) => readToolConfig(join(cwd, name))), inPackage].filter(isRecord);
}

/** Each project of graphql-config's, by name. */
function graphqlProjects(cwd: string): [string | undefined, Config][] {
  return configsIn(cwd, GRAPHQL_CONFIGS, 'graphql').flatMap((config): [string | undefined, Config][] =>
    isRecord(config.projects)
      ? Object.entries(config.projects).map(([name, each]) => [name, at(each)])
      : [[undefined, config]],
  );
}

/** Code Generator's configs, also those inside graphql-config's. Of one in a folder above, only what it writes here counts. */
export function generatorConfigs(cwd: string): Config[] {
  return [...foldersUpFrom(cwd)].flatMap((folder) => {
    const inside = graphqlProjects(folder)
      .map(([, project]): Config => ({ ...project, ...at(project, 'extensions', 'codegen') }))
      .filter(({ generates }) => isRecord(generates));
    const configs: Config[] = [...configsIn(folder, GENERATOR_CONFIGS, 'codegen'), ...inside];
    return folder === cwd ? configs : configs.flatMap((config) => partFor(cwd, config, folder));
  });
}

function partFor(cwd: string, config: Config, folder: string): Config[] {
  const absolute = (schema: unknown) =>
    sourcesIn(schema).map((each) => (namesFiles(each) ? resolve(folder, each) : each));
  const outputs = Object.entries(at(config, 'generates'))
    .filter(([path]) => !isOutside(cwd, resolve(folder, path)))
    .map(
      ([path, output]) =>
        [configPath(cwd, resolve(folder, path)), { ...at(output), schema: absolute(at(output).schema) }] as const,
    );
  return outputs.length > 0
    ? [{ ...config, schema: absolute(config.schema), generates: Object.fromEntries(outputs) }]
    : [];
}

/** Those that the configs in `cwd` name, with paths from `root`. */
export function namedApis(cwd: string, root: string): NamedApi[] {
  const ofProjects = graphqlProjects(cwd).map(([name, project]) => ({
    name,
    sources: sourcesIn(project.schema ?? project.schemaPath),
  }));
  const ofApollo = configsIn(cwd, /^apollo\.config\./, 'apollo').map((config) => {
    const service = { ...at(config, 'service'), ...at(config, 'client', 'service') };
    return { sources: sourcesIn(service.localSchemaFile ?? service.url ?? at(service, 'endpoint').url) };
  });
  const ofGenerator = generatorConfigs(cwd).flatMap(apisOfGenerator);
  const fromRoot = (source: string): string => {
    if (source.startsWith('!')) return `!${fromRoot(source.slice(1))}`;
    const stays = !namesFiles(source) || (cwd === root && !isAbsolute(source));
    return stays ? source : configPath(root, resolve(cwd, source));
  };
  const apis: NamedApi[] = [...ofGenerator, ...ofProjects, ...ofApollo, ...apisOfTada(cwd)];
  return apis
    .filter(({ sources }) => sources.length > 0)
    .map(({ name, sources, additions }) => ({
      name: name ?? (cwd === root ? undefined : relativePath(root, cwd)),
      sources: sources.map(fromRoot),
      additions: additions?.map(fromRoot),
    }));
}

/** An output's schema is added to the root's. With no root, each output has its own API. */
function apisOfGenerator(config: Config): NamedApi[] {
  const root = sourcesIn(config.schema);
  const outputs = Object.entries(at(config, 'generates')).map(([name, output]) => ({
    name,
    sources: sourcesIn(at(output).schema),
  }));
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
          sources: sourcesIn(at(schema).url ?? schema).map(locate),
        });
      }
    }
  }
  return apis;
}

/** Whether a source names files, and is neither a URL nor a value that is not known. */
export function namesFiles(source: string): boolean {
  return !isUrl(source) && !hasUnknownPart(source);
}

/** A source is a string, or the key of its own options. */
function sourcesIn(value: unknown): string[] {
  return [value].flat().flatMap((each) => (isRecord(each) ? Object.keys(each) : typeof each === 'string' ? each : []));
}

/** The object under some keys, or an empty one. */
function at(value: unknown, ...keys: string[]): Config {
  const found = keys.reduce((owner, key) => (isRecord(owner) ? owner[key] : undefined), value);
  return isRecord(found) ? found : {};
}
