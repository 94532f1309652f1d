// Writes what GraphQL Code Generator would for codegen.json, with its plugins of version 5 or of the newest one.
const fs = require('node:fs');
const { createRequire } = require('node:module');
const { codegen } = require('@graphql-codegen/core');
const { buildASTSchema, parse } = require('graphql');

const load = process.argv[2] === '5' ? createRequire(require.resolve('client-preset-5')) : require;
const read = (file) => parse(fs.readFileSync(file, 'utf8'));
const root = JSON.parse(fs.readFileSync('codegen.json', 'utf8'));

for (const [filename, { plugins, config }] of Object.entries(root.generates)) {
  codegen({
    filename,
    schema: read(root.schema),
    schemaAst: buildASTSchema(read(root.schema)),
    documents: [{ location: root.documents, document: read(root.documents) }],
    skipDocumentsValidation: true,
    config,
    plugins: plugins.map((name) => ({ [name]: {} })),
    pluginMap: Object.fromEntries(plugins.map((name) => [name, load(`@graphql-codegen/${name}`)])),
  }).then((text) => fs.writeFileSync(filename, text));
}
