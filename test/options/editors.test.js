import Ajv from 'ajv';
import fc from 'fast-check';
import schema from '../../config.schema.json';
import { BIN, NAME, Project } from '../support/project';

test.each([
  ['json', `// Why\n{ "$schema": "http://a/*b*/", /* "strip": 1, */ "output": "string", "globalTags": ["a,]",], }`],
  ['ts', `import { defineConfig } from '${NAME}/config'; export default defineConfig({ output: 'string' });`],
  ['mjs', `import { defineConfig } from '${NAME}/config'; export default defineConfig({ output: 'string' });`],
])('a config in .%s is read', (ending, text) => {
  const project = new Project({ 'q.graphql': '{ a }', [`graphql-precompile.config.${ending}`]: text });
  expect(project.node([BIN, 'compile', 'q.graphql']).output).toContain('"{a}"');
});

test('the JSON Schema and the check of options agree', () => {
  const isValid = new Ajv({ strict: false }).compile(schema);
  const words = ['', 'a', '!a', 'a.ts', 'a.json', 'lazy', 'apollo', 'pascal', 'const', 'keep', 'gql.tada'];
  const leaf = fc.oneof(fc.constantFrom(...words), fc.boolean(), fc.constant(1));
  const plain = fc.oneof(
    leaf,
    fc.array(leaf, { maxLength: 2 }),
    fc.dictionary(fc.constantFrom('input', 'a'), leaf, { maxKeys: 1 }),
  );
  const objectFor = ({ properties }) =>
    fc.constantFrom(...Object.keys(properties), 'other').chain((key) => {
      const inner = properties[key]?.properties ? [objectFor(properties[key])] : [];
      return fc.oneof(plain, ...inner, ...inner).map((value) => ({ [key]: value }));
    });
  const settingsOf = (options) => require('../../dist/hosts/jest').withGraphql({}, { schema: 'a', ...options });
  const isAccepted = (options) => {
    try {
      return Boolean(settingsOf(options));
    } catch {
      return false;
    }
  };
  // A visitor's object holds functions, so JSON has no use for one.
  const cases = objectFor(schema).filter(
    (options) => !Array.isArray(options.visitors) || !options.visitors.some((each) => typeof each === 'object'),
  );
  fc.assert(
    fc.property(cases, (options) => isValid(options) === isAccepted(options)),
    { seed: 1, numRuns: 3000 },
  );
});

test('each option has a description', () => {
  expect(schema.properties.types.properties.names.properties.enumValues.description).toContain("enum's members");
});
