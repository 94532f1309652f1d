// Prints GraphQL Code Generator's types for schema.txt and documents.txt. Jest cannot load its ES modules.
const fs = require('node:fs');
const { codegen } = require('@graphql-codegen/core');
const operations = require('@graphql-codegen/typescript-operations');
const { buildASTSchema, parse } = require('graphql');

const [schema, document] = ['schema.txt', 'documents.txt'].map((file) => parse(fs.readFileSync(file, 'utf8')));

codegen({
  filename: 'theirs.ts',
  schema,
  schemaAst: buildASTSchema(schema, { assumeValid: true }),
  documents: [{ location: 'all.graphql', document }],
  skipDocumentsValidation: true,
  config: { namingConvention: 'keep', ...JSON.parse(process.argv[2] ?? '{}') },
  plugins: [{ operations: {} }],
  pluginMap: { operations },
}).then((text) => process.stdout.write(text));
