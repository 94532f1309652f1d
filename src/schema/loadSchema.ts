import { resolve } from 'node:path';
import type { DefinitionNode, GraphQLError, GraphQLSchema, IntrospectionQuery } from 'graphql';
import { isTypeDefinitionNode, visit } from 'graphql/language';
import { introspectionTypes, specifiedScalarTypes } from 'graphql/type';
import { buildASTSchema } from 'graphql/utilities/buildASTSchema';
import { buildClientSchema } from 'graphql/utilities/buildClientSchema';
import { extendSchema } from 'graphql/utilities/extendSchema';
import { LRUCache } from 'lru-cache';
import { placeInText, startOfFile, type Place } from '../diagnostics/place';
import { fail, messageOf, type Problem } from '../diagnostics/problem';
import { decode } from '../disk/decode';
import { readBytes } from '../disk/FileCache';
import { findFiles, findFolders, type Globs } from '../disk/glob';
import { parseJson } from '../disk/json';
import { Snapshot } from '../disk/Snapshot';
import type { Definition } from '../document/Definition';
import { documentNode } from '../document/print';
import { placeOfNode } from '../document/sourceText';
import { OptionsError } from '../options/checkOptions';
import { placeOfKey } from '../options/configFile';
import { isScriptOrComponent, hasGraphqlEnding, type Settings } from '../options/settings';
import { Resolver } from '../resolve/Resolver';
import { isRecord } from '../util/isRecord';
import { isUrl } from '../util/isUrl';
import { memoize } from '../util/memoize';
import { FileLoader } from '../graphqlFiles/FileLoader';
import { ImportGraph } from '../graphqlFiles/ImportGraph';
import { takeDefaults } from './introspectedDefaults';
import { mergeTypes } from './mergeTypes';
import { typesInScript } from './typesInScript';

// The server owns the schema. Real ones break rules that have no bearing on a client's documents.
const TRUSTING = { assumeValid: true };

const schemas = new LRUCache<string, { schema: GraphQLSchema; snapshot: Snapshot }>({ max: 8 });

/** What is wrong with a schema that has loaded all the same. */
export const warningsOf = memoize((_schema: GraphQLSchema): Problem[] => []);

/** Built once a process, and again only when one of its files changes. */
export function loadSchema(globs: Globs, settings: Settings, onRead: (path: string) => void): GraphQLSchema {
  const key = JSON.stringify(globs);
  const known = schemas.get(key);
  const snapshot = known?.snapshot.isCurrent() ? known.snapshot : new Snapshot();
  try {
    if (snapshot !== known?.snapshot) schemas.set(key, { snapshot, schema: readSchema(globs, settings, snapshot) });
    return schemas.get(key)!.schema;
  } finally {
    for (const path of snapshot.paths()) onRead(path);
  }
}

function readSchema(globs: Globs, settings: Settings, snapshot: Snapshot): GraphQLSchema {
  if (globs.patterns.some(isUrl)) {
    const message =
      'The option "schema" takes files, since a build never uses the network. Run "graphql-precompile schema URL --out schema.graphql", and name that file here.';
    if (settings.configFile) fail('invalid-option', placeOfKey(settings.configFile, 'schema'), message);
    throw new OptionsError(message);
  }
  const onRead = (path: string) => snapshot.add(path);
  findFolders(globs).forEach(onRead);
  const files = findFiles(globs);
  for (const pattern of globs.patterns) {
    if (pattern.startsWith('!') || findFiles({ ...globs, patterns: [pattern] }).length > 0) continue;
    throw new OptionsError(`The option "schema" matches no file: ${resolve(globs.cwd, pattern)}`);
  }
  files.forEach(onRead);

  const [introspection, another] = files.filter((file) => file.endsWith('.json'));
  if (another) {
    throw new OptionsError(`The option "schema" can have only one introspection file: ${introspection}, ${another}`);
  }
  const sdlFiles = files.filter((file) => file !== introspection);
  const base = introspection === undefined ? undefined : fromIntrospection(introspection);
  const types = linkedTypes(sdlFiles, settings, onRead);
  const schema = build(types, base, files[0]!);
  warningsOf(schema).push(...(base && base !== schema ? warningsOf(base) : []));
  // Without a root type, graphql's rules would accept any field.
  if (!schema.getQueryType()) fail('invalid-schema', startOfFile(files[0]!), 'The schema has no Query type.');
  return schema;
}

function build(types: readonly Definition[], base: GraphQLSchema | undefined, firstFile: string): GraphQLSchema {
  function buildFrom(nodes: readonly DefinitionNode[]): GraphQLSchema {
    try {
      const document = documentNode(nodes);
      return base ? extendSchema(base, document, TRUSTING) : buildASTSchema(document, TRUSTING);
    } catch (error) {
      const [node] = (error as GraphQLError).nodes ?? [];
      const place = (node && placeOfNode(node)) ?? placeOfUnknownType(nodes, base) ?? startOfFile(firstFile);
      fail('invalid-schema', place, `The schema is not valid: ${messageOf(error)}`);
    }
  }
  try {
    return buildFrom(mergeTypes(types, (name) => !base?.getType(name)));
  } catch (error) {
    // A client's file may extend types that this server lacks, and need not be whole. Such extensions are passed over.
    let schema: GraphQLSchema | undefined;
    try {
      schema = buildFrom(mergeTypes(types, () => false));
    } catch {
      // The first error is the one to mend.
    }
    if (!schema?.getQueryType()) throw error;
    return schema;
  }
}

function linkedTypes(files: readonly string[], settings: Settings, onRead: (path: string) => void): Definition[] {
  // A schema is only parsed and built, whatever becomes of the documents.
  const forSchema = { ...settings, transform: undefined, visitors: undefined };
  const loader = new FileLoader({ settings: forSchema, resolver: new Resolver(settings, onRead), onRead });
  const definitions = files.flatMap((file) => {
    if (isScriptOrComponent(file) && !hasGraphqlEnding(file, settings)) return typesInScript(file);
    const graph = new ImportGraph(loader, file);
    return graph.withJoinedFields([...graph.root.definitions, ...graph.imported()]);
  });
  return [...new Set(definitions)].filter(({ isExecutable }) => !isExecutable);
}

function fromIntrospection(file: string): GraphQLSchema {
  const text = decode(file, readBytes(file));
  const json = parseJson(file, text);
  try {
    const introspection = (isRecord(json) && json.data ? json.data : json) as IntrospectionQuery;
    const { unreadable } = takeDefaults(introspection, { keepsReadable: true });
    const schema = buildClientSchema(introspection, TRUSTING);
    for (const { message, text: spelled } of unreadable) {
      const place = {
        ...placeInText(file, text, Math.max(0, text.indexOf(JSON.stringify(spelled)))),
        fileText: undefined,
      };
      warningsOf(schema).push({ code: 'invalid-default', place, message });
    }
    return schema;
  } catch (error) {
    fail('invalid-schema', startOfFile(file), `This is not the result of an introspection query: ${messageOf(error)}`);
  }
}

function placeOfUnknownType(nodes: readonly DefinitionNode[], base: GraphQLSchema | undefined): Place | undefined {
  const defined = nodes.flatMap((node) => (isTypeDefinitionNode(node) ? node.name.value : []));
  const known = new Set([...defined, ...[...specifiedScalarTypes, ...introspectionTypes].map(({ name }) => name)]);
  let place: Place | undefined;
  visit(documentNode(nodes), {
    NamedType(node) {
      if (!known.has(node.name.value) && !base?.getType(node.name.value)) place ??= placeOfNode(node);
    },
  });
  return place;
}
