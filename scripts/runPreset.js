// Runs Code Generator's client preset in the current folder, as its CLI would, on schema.graphql and the calls in src/.
// The tests and the benchmark start this as a process, since Jest cannot load the generator's ES modules.
const fs = require('node:fs');
const path = require('node:path');
const { codegen } = require('@graphql-codegen/core');
const { buildASTSchema, parse } = require('graphql');
const { globSync } = require('tinyglobby');

const { version = 6, config = {}, presetConfig = {} } = JSON.parse(process.argv[2] ?? '{}');
const { preset } = require(version === 6 ? '@graphql-codegen/client-preset' : `client-preset-${version}`);

async function main() {
  const schema = parse(fs.readFileSync('schema.graphql', 'utf8'));
  const call = new RegExp(`\\b${presetConfig.gqlTagName ?? 'graphql'}\\((?:/\\*.*?\\*/ )?\`([^\`]*)\``, 'g');
  const documents = globSync(['src/**/*.ts', '!src/gql'])
    .sort()
    .flatMap((location) =>
      Array.from(fs.readFileSync(location, 'utf8').matchAll(call), ([, rawSDL]) => ({
        location,
        rawSDL,
        document: parse(rawSDL),
      })),
    );
  const outputs = await preset.buildGeneratesSection({
    baseOutputDir: 'src/gql/',
    schema,
    schemaAst: buildASTSchema(schema, { assumeValid: true }),
    documents,
    config,
    presetConfig,
    plugins: [],
    pluginMap: {},
  });
  for (const output of outputs) {
    // The plugins' `validate` takes its arguments as an older core passed them.
    const pluginMap = Object.fromEntries(
      Object.entries(output.pluginMap).map(([name, { plugin }]) => [name, { plugin }]),
    );
    const text = await codegen({ ...output, pluginMap, skipDocumentsValidation: true });
    fs.mkdirSync(path.dirname(output.filename), { recursive: true });
    fs.writeFileSync(output.filename, text);
  }
}

main();
