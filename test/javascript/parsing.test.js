import { parse, print } from 'graphql';
import { app, bundle, plain, WAYS } from '../support/dialects';
import { configFile, Project } from '../support/project';

const json = (text) => JSON.stringify(parse(text, { noLocation: true }));
const line = (name, literal = json(`query ${name} { books { id title } }`)) =>
  `export const ${name}Document = ${literal} as unknown as object;`;

describe.each([1, 300])('beside %d generated documents', (count) => {
  const generated = Array.from({ length: count }, (_, index) => line(`Q${index}`)).join('\n');
  const run = async (rest, via) => {
    const files = {
      'src/all.ts': `import gql from 'graphql-tag';\n${generated}\n${rest}`,
      'src/main.ts': "export { result } from './all';",
    };
    return (await bundle(app(files, { output: 'lazy' }), via)).exports;
  };

  test.each([
    [
      'a type in a tag',
      'export const result = gql`\ntype Cart {\n  id: ID\n}\nextend type Query { a: Int }`.definitions.length;',
    ],
    [
      'code after a type',
      'type A = 1; let size = 1;\n  size = 2;\nexport const result = gql`{ a(n: ${size}) }`.loc.source.body;',
    ],
    [
      'a document in a template',
      `export const result = gql\`{ a(s: """\n${line('Inside')}\n""") }\`.definitions[0].selectionSet.selections[0].arguments[0].value.value;`,
    ],
    [
      'a spread among JSON',
      `const more = { extra: 1 };\n${line('Spread', json('{ a }').replace(/\}$/, ',...more}'))}\nexport const result = SpreadDocument.extra;`,
    ],
  ])('%s stays as it is', async (_, rest) => {
    const before = plain(await run(rest, 'none'));
    for (const via of WAYS) expect(plain(await run(rest, via))).toEqual(before);
  });

  test("a document's own members can be read", () => {
    const rest = `${line('Meta', '{"__meta__":{"hash":"h1"}}')}\ngql\`query A { a(s: "\${MetaDocument.__meta__.hash}") }\`;`;
    const project = app({ 'a.ts': `import gql from 'graphql-tag';\n${generated}\n${rest}` }, { persist: true });
    project.cli('manifest', '--out', 'm.json');
    expect(Object.values(JSON.parse(project.read('m.json')))).toContain('query A{a(s:"h1")}');
  });
});

test.each([
  'const package = 1, interface = 2;',
  "const mode = 0755, green = '\\033[32m';",
  'function twice(a, a) { delete a; } with (Math) PI;',
  'var await = new.target;',
])('CommonJS with `%s` is read', (code) => {
  const main = `const gql = require('graphql-tag');\n${code}\nexports.Q = gql\`query Q { a }\`;`;
  const project = new Project({ 'main.js': main, ...configFile({ persist: true }) });
  expect(project.cli('check')).toMatchObject({ status: 0, stderr: '' });
  const exports = {};
  new Function('exports', 'require', project.adapted())(exports, require);
  expect(exports.Q.documentId).toHaveLength(64);
  expect(print(exports.Q)).toContain('query Q');
});

test('an ES module that is not strict is still refused', () => {
  const project = new Project({ 'a.js': "import gql from 'graphql-tag';\nconst package = gql`{ a }`;" });
  expect(project.cli('check').stderr).toMatch(/a\.js:2:7: error: .*\[script-syntax\]/);
});
