import { buildSchema, parse, validate } from 'graphql';
import { seededOperations, seededPicker } from '../../scripts/seededOperations';
import { ENTRIES, GQL, Project } from '../support/project';
import { SCHEMA } from '../support/typeScript';

const schema = buildSchema(SCHEMA);
const WORD = /(?<![@\w]|\.\.\.|fragment )(?!(?:query|fragment|on)\b)\w+/g;

/** Valid operations, with up to two of their words swapped for others. Fragments keep their names. */
function mutants(count) {
  const pick = seededPicker(7);
  return seededOperations(schema, { seed: 7, count, repeatsKeys: true }).map((valid) => {
    const words = [...valid.matchAll(WORD)];
    const swapped = new Set([pick(words).index, pick(words).index]);
    return valid.replace(WORD, (word, index) => (swapped.has(index) ? pick(words)[0] : word));
  });
}

test.each(ENTRIES)("through the %s, the errors are those of graphql's validate", (via) => {
  const project = new Project({ 'schema.graphql': SCHEMA }, { via, options: { schema: 'schema.graphql' } });
  const kinds = new Set();
  for (const text of mutants(120)) {
    const expected = validate(schema, parse(text)).map(({ message, locations: [{ line, column }] }) => {
      kinds.add(message.replace(/".*/, ''));
      return `main.js:${line + 2}:${column}: ${message}`;
    });
    project.write({ 'main.js': `${GQL}gql\`\n${text}\`;` });
    const reported = expected.length > 0 ? project.error() : project.code();
    const found = reported.match(/main\.js:\d+:\d+: (?!This takes part).*(?= \[[a-z-]+\]$)/gm) ?? [];
    expect(new Set(found)).toEqual(new Set(expected));
  }
  expect(kinds.size).toBeGreaterThan(6);
});
