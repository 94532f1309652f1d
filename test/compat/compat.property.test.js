// Execution is the judge. If `compat` passes a change, old variables are still taken, and each result fits the old types.
import * as graphql from 'graphql';
import { compat } from '../../dist/api';
import { seededOperations, seededPicker } from '../../scripts/seededOperations';
import { Project } from '../support/project';

const {
  buildSchema,
  executeSync,
  getNullableType,
  isAbstractType,
  isEnumType,
  isInputObjectType,
  isListType,
  isNonNullType,
  isObjectType,
  parse,
  typeFromAST,
  validate,
  validateSchema,
} = graphql;

const SDL = `
  enum Sort { NEW OLD TOP }
  enum State { OPEN SHUT }
  input Near { km: Int! lat: Float! = 1 sorts: [Sort!] }
  input Filter { word: String near: Near ids: [ID]! sort: Sort }
  interface Node { id: ID! name: String owner: Node }
  interface Aged { age: Int }
  type Shop implements Node & Aged { id: ID! name: String! owner: Person! age: Int! tags: [String!]! state: State! pets(filter: Filter!): [Pet] }
  type Person implements Node & Aged { id: ID! name: String! owner: Node age: Int score: Float! likes(sort: Sort!): [Hit!]! }
  type Pet implements Node { id: ID! name: String owner: Person! tame: Boolean! state: [State] }
  union Hit = Shop | Pet | Person
  type Query { shops(filter: Filter!, sort: Sort): [Shop!]! node: Node! hit(near: Near!): Hit! aged: Aged count: Int! }`;
const before = buildSchema(SDL);

/** Each is a pattern, and what one of its matches may become. */
const MUTATIONS = [
  [/!/g, ['']],
  [/(?<=: \[?\w+\]?)(?=[ ,)\]])/g, ['!']],
  [/(?<=: \[?)(?:Int|Float|String|ID|Boolean|Sort|State)\b/g, ['Int', 'Float', 'String', 'ID', 'Sort', 'State']],
  [/(?<=: \[?)(?:Shop|Pet|Person|Node|Hit)\b/g, ['Shop', 'Person', 'Node', 'Hit']],
  [/\[\w+!?\]/g, [(list) => list.slice(1, -1).replace('!', ''), (list) => `[${list}]`]],
  [/ \w+: \[?\w+!?\]?!?(?: = 1)?(?= )/g, ['', (field) => `${field} added: Int!`]],
  [/ (?:NEW|OLD|TOP|OPEN)| & Aged| \| Pet| = 1/g, ['']],
];

function mutate(pick) {
  const [pattern, replacements] = pick(MUTATIONS);
  const { 0: match, index } = pick([...SDL.matchAll(pattern)]);
  return SDL.slice(0, index) + match.replace(/^.*$/, pick(replacements)) + SDL.slice(index + match.length);
}

const LEAVES = { Int: [1], Float: [1.5], String: ['text'], ID: ['id', 7], Boolean: [true, false] };

/** Any value that a schema allows for a type, as an input or as a result. */
function valueOf(type, schema, pick) {
  if (!isNonNullType(type) && pick([true, false, false, false])) return null;
  const present = getNullableType(type);
  if (isListType(present)) return [valueOf(present.ofType, schema, pick), valueOf(present.ofType, schema, pick)];
  if (isEnumType(present)) return pick(present.getValues()).name;
  if (isAbstractType(present)) return { __typename: pick(schema.getPossibleTypes(present)).name };
  if (isObjectType(present)) return { __typename: present.name };
  if (!isInputObjectType(present)) return pick(LEAVES[present.name]);
  const given = Object.values(present.getFields()).filter(
    (field) => graphql.isRequiredInputField(field) || pick([true, true, false]),
  );
  return Object.fromEntries(given.map((field) => [field.name, valueOf(field.type, schema, pick)]));
}

/** Runs an operation on the new schema, and then has the old one give the same result. Returns what went wrong. */
function faultOf(document, after, pick) {
  const variables = document.definitions[0].variableDefinitions.map(({ variable, type }) => [
    variable.name.value,
    valueOf(typeFromAST(before, type), before, pick),
  ]);
  const run = (schema, rootValue, fieldResolver) =>
    executeSync({ schema, document, rootValue, fieldResolver, variableValues: Object.fromEntries(variables) });
  const types = new Map();
  const pathOf = (path) => graphql.responsePathAsArray(path).join();
  const actual = run(after, {}, (_source, _args, _context, { returnType, path }) => {
    return types.set(pathOf(path), valueOf(returnType, after, pick)).get(pathOf(path));
  });
  if (actual.errors) return actual.errors[0].message;
  const replayed = run(before, {}, (_source, _args, _context, { path }) => {
    if (!types.has(pathOf(path))) throw new Error(`${pathOf(path)} is missing`);
    return types.get(pathOf(path));
  });
  if (replayed.errors) return replayed.errors[0].message;
  // A type that joins an interface gets more fields, which does no harm.
  const fits = (expected, got) =>
    typeof expected === 'object' && expected
      ? Object.keys(expected).every((key) => fits(expected[key], got?.[key]))
      : expected === got;
  return fits(replayed.data, actual.data) ? undefined : 'a value has another type';
}

test('what compat passes still works', async () => {
  const pick = seededPicker(11);
  const texts = seededOperations(before, { seed: 3, count: 25 });
  const documents = texts.map((text) => parse(text));
  const project = new Project({ 'before.graphql': SDL, 'm.json': JSON.stringify({ ...texts }) });
  const seen = { passed: 0, brokenThoughValid: 0 };
  for (let round = 0; round < 150; round++) {
    const sdl = mutate(pick);
    const after = buildSchema(sdl, { assumeValidSDL: true });
    if (validateSchema(after).length > 0) continue;
    project.write({ 'after.graphql': sdl });
    const { errors, warnings } = await compat({
      cwd: project.root,
      globs: 'm.json',
      schema: 'after.graphql',
      before: 'before.graphql',
    });
    const idsOf = (problems) => new Set(problems.flatMap(({ operations }) => operations.map(({ id }) => Number(id))));
    const [refused, warned] = [idsOf(errors), idsOf(warnings.filter(({ message }) => !message.includes('default')))];
    for (const [id, document] of documents.entries()) {
      const isValid = validate(after, document).length === 0;
      const fault = isValid
        ? Array.from({ length: 6 }, () => faultOf(document, after, pick)).find(Boolean)
        : 'it is not valid';
      if (refused.has(id)) seen.brokenThoughValid += Number(isValid && fault !== undefined);
      else if (!warned.has(id) && ++seen.passed) expect(fault && `${fault}\n${texts[id]}\n${sdl}`).toBeUndefined();
    }
  }
  expect(seen.passed).toBeGreaterThan(1000);
  expect(seen.brokenThoughValid).toBeGreaterThan(100);
});
