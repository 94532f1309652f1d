import { resolve } from 'node:path';
import type { GraphQLError, GraphQLSchema, IntrospectionQuery } from 'graphql';
import { visit } from 'graphql/language';
import { introspectionTypes, specifiedScalarTypes } from 'graphql/type';
import { buildASTSchema } from 'graphql/utilities/buildASTSchema';
import { buildClientSchema } from 'graphql/utilities/buildClientSchema';
import { extendSchema } from 'graphql/utilities/extendSchema';
import { LRUCache } from 'lru-cache';
import { startOfFile, type Place } from '../diagnostics/place';
import { fail, messageOf, theOtherOne } from '../diagnostics/problem';
import { decode } from '../disk/decode';
import { readBytes } from '../disk/FileCache';
import { findFiles, findFolders, type Globs } from '../disk/glob';
import { parseJson } from '../disk/json';
import { Snapshot } from '../disk/Snapshot';
import type { Definition } from '../document/Definition';
import { documentNode, nodesOf } from '../document/print';
import { placeOfNode } from '../document/sourceText';
import { OptionsError } from '../options/checkOptions';
import { placeOfKey } from '../options/configFile';
import type { Settings } from '../options/settings';
import { Resolver } from '../resolve/Resolver';
import { isRecord } from '../util/isRecord';
import { FileLoader } from './FileLoader';
import { ImportGraph } from './ImportGraph';

// The server owns the schema. Real ones break rules that have no bearing on a client's documents.
const TRUSTING = { assumeValid: true };

const schemas = new LRUCache<string, { schema: GraphQLSchema; snapshot: Snapshot }>({ max: 8 });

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
  if (globs.patterns.some((pattern) => /^https?:\/\//i.test(pattern))) {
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
  const document = documentNode(nodesOf(types));
  let schema: GraphQLSchema;
  try {
    schema = base ? extendSchema(base, document, TRUSTING) : buildASTSchema(document, TRUSTING);
  } catch (error) {
    const [node] = (error as GraphQLError).nodes ?? [];
    fail(
      'invalid-schema',
      (node && placeOfNode(node)) ?? placeOfUnknownType(types, base) ?? startOfFile(files[0]!),
      `The schema is not valid: ${messageOf(error)}`,
    );
  }
  // Without a root type, graphql's rules would accept any field.
  if (!schema.getQueryType()) fail('invalid-schema', startOfFile(files[0]!), 'The schema has no Query type.');
  return schema;
}

function linkedTypes(files: readonly string[], settings: Settings, onRead: (path: string) => void): Definition[] {
  // A schema is only parsed and built, whatever becomes of the documents.
  const forSchema = { ...settings, transform: undefined, visitors: undefined };
  const loader = new FileLoader({ settings: forSchema, resolver: new Resolver(settings, onRead), onRead });
  const graphs = files.map((file) => new ImportGraph(loader, file));
  return uniqueTypes(
    graphs.flatMap((graph) => graph.withJoinedFields([...graph.root.definitions, ...graph.imported()])),
  );
}

function fromIntrospection(file: string): GraphQLSchema {
  const json = parseJson(file, decode(file, readBytes(file)));
  try {
    return buildClientSchema((isRecord(json) && json.data ? json.data : json) as IntrospectionQuery, TRUSTING);
  } catch (error) {
    fail('invalid-schema', startOfFile(file), `This is not the result of an introspection query: ${messageOf(error)}`);
  }
}

/** graphql would let the last of two types win silently. */
function uniqueTypes(definitions: readonly Definition[]): Definition[] {
  const byName = new Map<string | undefined, Definition>();
  return [...new Set(definitions)].filter((definition) => {
    if (!definition.node.kind.endsWith('TypeDefinition')) return !definition.isExecutable;
    const first = byName.get(definition.name);
    if (first && !first.equals(definition)) {
      const related = theOtherOne(first.place());
      fail(
        'invalid-schema',
        definition.place(),
        `The schema has two different types named "${definition.name}". Use "extend" for one.`,
        related,
      );
    }
    byName.set(definition.name, definition);
    return !first;
  });
}

function placeOfUnknownType(types: readonly Definition[], base: GraphQLSchema | undefined): Place | undefined {
  const defined = types.filter(({ node }) => node.kind.endsWith('TypeDefinition'));
  const known = new Set([...defined, ...specifiedScalarTypes, ...introspectionTypes].map(({ name }) => name));
  let place: Place | undefined;
  for (const type of types) {
    visit(type.node, {
      NamedType(node) {
        if (!known.has(node.name.value) && !base?.getType(node.name.value)) place ??= type.place(node);
      },
    });
  }
  return place;
}
