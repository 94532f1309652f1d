import fs from 'node:fs';
import path from 'node:path';
import { ApolloClient, ApolloLink, InMemoryCache } from '@apollo/client/core';
import { buildClientSchema, buildSchema, parse, print } from 'graphql';
import { of } from 'rxjs';
import { globSync } from 'tinyglobby';
import { download } from '../../scripts/download';
import { seededOperations } from '../../scripts/seededOperations';
import { install, pack } from '../support/install';
import { Project } from '../support/project';
import { unfitResults, unlikeCodegen } from '../support/typeJudges';
import { tsc, typed, typedFiles } from '../support/typeScript';

const read = (...parts) => fs.readFileSync(path.join(...parts), 'utf8');
const generate = (name, schemaText, document, types = true) =>
  typed({ [name]: schemaText, 'src/all.graphql': print(document) }, { schema: name, types }, { skipLibCheck: true });

test("on Shopify's storefront, the types are the code generator's, and results fit them", async () => {
  const json = read(download('@shopify/hydrogen-react', '2026.4.4'), 'storefront.schema.json');
  const schema = buildClientSchema(JSON.parse(json));
  const cwd = path.join(download('@shopify/cli-hydrogen', '13.0.4'), 'dist/assets/hydrogen/starter/app');
  const texts = globSync(['**/*.{ts,tsx}', '!graphql'], { cwd })
    .sort()
    .flatMap((file) => read(cwd, file).match(/(?<=`)#graphql[^`]*/g) ?? []);
  const { definitions } = parse(texts.join('\n').replace(/\$\{\w+\}/g, ''));
  const document = {
    kind: 'Document',
    definitions: [...new Map(definitions.map((each) => [each.kind + each.name.value, each])).values()],
  };
  expect(document.definitions.length).toBeGreaterThan(40);

  const project = generate('schema.json', json, document);
  expect(unlikeCodegen(project, schema, document)).toEqual([]);
  expect(await unfitResults(project, schema, document, 10)).toEqual([]);
});

describe("on GitHub's schema", () => {
  const sdl = read(download('@octokit/graphql-schema', '16.0.0'), 'schema.graphql');
  const schema = buildSchema(sdl, { assumeValid: true });
  const seeded = (options) => parse(seededOperations(schema, { count: 60, ...options }).join('\n'));

  test("the types are the code generator's, and the judge sees one that is not", () => {
    const document = seeded({ seed: 11 });
    const project = generate('github.graphql', sdl, document);
    expect(unlikeCodegen(project, schema, document)).toEqual([]);
    const spoiled = project.read('src/graphql-types.d.ts').replace('type Seeded0Query = ', '$&any | ');
    expect(unlikeCodegen(project.write({ 'src/graphql-types.d.ts': spoiled }), schema, document)).toContain(
      'Seeded0Query',
    );
  });

  test("masked and respelled types are the code generator's", () => {
    const text = seededOperations(schema, { count: 60, seed: 13 })
      .join('\n')
      .replace(/\.\.\.Part\d*[05]_0/g, '$& @unmask');
    const document = parse(text.replaceAll('Seeded', 'getHTML_seeded').replaceAll('Part', 'aPART'));
    const project = generate('github.graphql', sdl, document, { masking: true, names: 'pascal' });
    const config = { inlineFragmentTypes: 'mask', customDirectives: { apolloUnmask: true }, namingConvention: null };
    expect(unlikeCodegen(project, schema, document, config)).toEqual([]);
  });

  test('what Apollo Client gives under dataMasking fits the masked types, and not the others', async () => {
    const document = seeded({ seed: 14 });
    const options = { masking: true, typename: true };
    const project = generate('github.graphql', sdl, document, { ...options, possibleTypes: 'possible.json' });
    const possibleTypes = JSON.parse(project.read('possible.json'));
    async function apollo(execute, query, variables) {
      const link = new ApolloLink((operation) => of({ data: execute(operation.query) }));
      const client = new ApolloClient({
        link,
        dataMasking: true,
        cache: new InMemoryCache({ possibleTypes, dataIdFromObject() {} }),
      });
      return (await client.query({ query, variables })).data;
    }
    expect(await unfitResults(project, schema, document, 4, apollo)).toEqual([]);
    const unmasked = generate('github.graphql', sdl, document, { typename: true });
    expect(await unfitResults(unmasked, schema, document, 2, apollo)).not.toEqual([]);
  });

  test('results fit where keys repeat under conditions, and the judge sees one that does not', async () => {
    const document = seeded({ seed: 12, repeatsKeys: true });
    const project = generate('github.graphql', sdl, document);
    expect(await unfitResults(project, schema, document, 8)).toEqual([]);
    const spoiled = project.read('src/graphql-types.d.ts').replaceAll('?: ', ': ');
    expect(await unfitResults(project.write({ 'src/graphql-types.d.ts': spoiled }), schema, document, 2)).not.toEqual(
      [],
    );
  });
});

describe('clients infer results and reject wrong variables', () => {
  let tools;
  beforeAll(() => {
    const compilers = ['4.9', '5.9', '7'].map((version) => `typescript-${version}@npm:typescript@${version}`);
    const clients = [
      'apollo-3@npm:@apollo/client@3',
      'apollo-4@npm:@apollo/client@4',
      'rxjs@7',
      '@urql/core@6',
      'graphql-request@6',
    ];
    tools = install([pack(), 'graphql@16', ...compilers, ...clients]);
  });

  const CLIENTS = {
    apollo3: [
      "import('apollo-3/core').ApolloClient<unknown>",
      (query, variables) => `query({ query: ${query}, variables: ${variables} })`,
      '.data',
    ],
    apollo4: [
      "import('apollo-4').ApolloClient",
      (query, variables) => `query({ query: ${query}, variables: ${variables} })`,
      '.data!',
    ],
    urql: ["import('@urql/core').Client", (query, variables) => `query(${query}, ${variables})`, '.data!'],
    request: ["import('graphql-request').GraphQLClient", (query, variables) => `request(${query}, ${variables})`, ''],
  };
  const uses = ([name, [type, call, data]]) =>
    ['imported', 'loaded', 'called', 'explicit', 'annotated'].map(
      (document) => `export async function ${name}_${document}(client: ${type}) {
        const [book] = (await client.${call(document, '{ first: 1 }')})${data}.books;
        // @ts-expect-error
        book.note;
        // @ts-expect-error
        client.${call(document, "{ first: 'one' }")};
        return book.title.length;
      }`,
    );
  const text = (name) => `query ${name}($first: Int!) { books(first: $first) { title } }`;

  test.each([
    ['4.9', 'node', ['apollo3', 'urql', 'request']],
    ['5.9', 'bundler', Object.keys(CLIENTS)],
    ['7', 'bundler', Object.keys(CLIENTS)],
  ])('on TypeScript %s', (version, moduleResolution, names) => {
    const main = `import { gql, loader } from 'MACRO';
      import { gql as theirs } from 'apollo-3/core';
      import imported from './q.graphql';
      import type { AnnotatedDocument } from './graphql-types';
      export const loaded = loader('./q.graphql'), called = gql(\`${text('Called')}\`);
      export const explicit = gql<{ books: { title: string }[] }, { first: number }>\`${text('Explicit')}\`;
      const annotated: AnnotatedDocument = theirs\`${text('Annotated')}\`;
      ${names.flatMap((name) => uses([name, CLIENTS[name]])).join('\n')}`;
    const stale = `import { gql } from 'MACRO';
      // @ts-expect-error
      export const stale: import('./graphql-types').CalledDocument = gql('{ book { id } }');`;
    const files = typedFiles(
      { 'src/q.graphql': text('Filed'), 'src/main.ts': main },
      { importSources: ['apollo-3/core'] },
      { moduleResolution, skipLibCheck: true, lib: ['es2020', 'dom'] },
    );
    const project = new Project(files, { links: false, parent: tools.root });
    expect(project.cli('types').status).toBe(0);
    project.write({ 'src/stale.ts': stale });
    expect(tsc(project, tools.path(`node_modules/typescript-${version}/bin/tsc`))).toBe('');
  });

  test.each(['4.9', '5.9', '7'])('without the option, TypeScript %s can declare an exported document', (version) => {
    const main =
      "import { gql, loader } from 'MACRO'; export const A = gql`{ a }`, B = loader<{ a: 1 }>('./q.graphql');";
    const files = typedFiles(
      { 'src/main.ts': main },
      { types: undefined },
      { module: 'node16', moduleResolution: 'node16', skipLibCheck: true },
    );
    const project = new Project(files, { links: false, parent: tools.root });
    expect(tsc(project, tools.path(`node_modules/typescript-${version}/bin/tsc`))).toBe('');
    expect(project.read(globSync('out/**/main.d.ts', { cwd: project.root })[0])).toContain('DocumentNode');
  });
});
