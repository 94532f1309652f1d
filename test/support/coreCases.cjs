// The core cases, as a script that any Node can run inside a project with any Babel and graphql.
const assert = require('node:assert/strict');
const fs = require('node:fs');
const path = require('node:path');
const babel = require('@babel/core');
const { buildSchema, parse, validate, print, version } = require('graphql');

const MACRO = 'babel-plugin-graphql-precompile/macro';
const F = 'fragment F on Query { a(n: 5, s: "é", l: []) }';
const Q = `query Q { ...F } ${F}`;
const { pinnedIds } = JSON.parse(process.argv[2]);

fs.writeFileSync('f.graphql', F);
fs.writeFileSync('q.graphql', '#import "./f.graphql"\nquery Q { ...F }');
fs.writeFileSync('schema.graphql', 'type Query { a(n: Int, s: String, l: [Int]): Int }');

function check(via) {
  const head = `import { gql } from '${via === 'macro' ? MACRO : 'graphql-tag'}'; import { loader } from '${MACRO}';\n`;
  fs.writeFileSync(
    'part.ts',
    `${head}enum N { Five = 5 }\nexport const F = gql\`${F.replace('5', '${N.Five}')}\` as object;`,
  );

  function transform(code, options, filename = 'main.ts') {
    const plugins = [via === 'macro' ? ['macros', { graphqlPrecompile: options }] : ['graphql-precompile', options]];
    const presets = ['@babel/preset-typescript'];
    return babel.transformSync(code, {
      filename,
      presets,
      plugins: [...plugins, '@babel/plugin-transform-modules-commonjs'],
    });
  }
  function run(code, options = {}) {
    const exports = {};
    const load = (name) => (name === './part' ? run(fs.readFileSync('part.ts', 'utf8'), options) : require(name));
    new Function('exports', 'require', transform(code, options).code)(exports, load);
    return exports;
  }
  const assertDocument = (document, text) => {
    for (const actual of [document, parse(document.loc.source.body)]) assert.equal(print(actual), print(parse(text)));
  };

  for (const output of ['ast', 'lazy', 'runtime']) {
    const options = { output, strip: true, schema: 'schema.graphql', onDynamic: 'error', persist: true };
    const { get, file } = run(
      `${head}import { F } from './part'; export const get = () => gql\`query Q { ...F } \${F} \${F}\`, file = loader('./q.graphql').Q;`,
      options,
    );
    for (const document of [get(), file]) assertDocument(document, Q);
    assert.equal(get(), get());
    assert.equal(get().documentId, file.documentId);
  }
  for (const [text, , id] of pinnedIds) {
    assert.equal(run(`${head}export const Q = gql(${JSON.stringify(text)});`, { output: 'id' }).Q, id);
  }

  const { addTypename } = require('babel-plugin-graphql-precompile/transforms');
  assertDocument(
    run(head + 'export const Q = gql`{ a { b } }`;', { visitors: [addTypename] }).Q,
    '{ a { b __typename } }',
  );
  const withVariables = run(head + 'export const F = gql`fragment F($n: Int) on T { a }`;', {
    experimentalFragmentVariables: true,
  }).F;
  assert.equal(withVariables.definitions[0].variableDefinitions.length, 1);
  assert.throws(() => run(head + 'gql`{ a(n:) }`;'), /main\.ts:2:11: Syntax Error/);
  assert.throws(
    () => run(head + 'gql`{ aa l @client }`;', { schema: 'schema.graphql' }),
    /main\.ts:2:7: .*Did you mean "a"/,
  );
  const wrong =
    'query Q($u: Int, $s: String, $t: Gone) { a(n: $s, m: 1, l: [$v]) a @skip { b } ... on Int @include(if: 1) { a } }';
  const messages = validate(buildSchema(fs.readFileSync('schema.graphql', 'utf8')), parse(wrong)).map(
    ({ message }) => message,
  );
  assert.ok(messages.length > 8);
  assert.throws(
    () => run(head + `gql\`${wrong}\`;`, { schema: 'schema.graphql' }),
    (error) => {
      const reported = error.message.match(/(?<=main\.ts:\d+:\d+: )(?!This takes part).*(?= \[[a-z-]+\]$)/gm);
      assert.deepEqual(new Set(reported), new Set(messages));
      return true;
    },
  );
  const valid = 'query V($n: Int, $s: String) { a(n: $n) ...S } fragment S on Query { b: a(s: $s) }';
  assertDocument(run(`${head}export const V = gql\`${valid}\`;`, { schema: 'schema.graphql' }).V, valid);

  if (via === 'macro') return;
  const imports =
    "import { Q } from './q.graphql'; export { Q }; export * from './f.graphql'; export const later = import('./q.graphql');";
  assertDocument(run(imports).Q, Q);
  assertDocument(run(imports).F, F);
  run(imports).later.then((all) => assertDocument(all.default, Q));
  assert.deepEqual([...transform(imports, {}).externalDependencies].map((file) => path.basename(file)).sort(), [
    'f.graphql',
    'q.graphql',
  ]);
}

['plugin', 'macro'].forEach(check);
console.log(`Node ${process.versions.node}, Babel ${babel.version}, graphql ${version}`);
