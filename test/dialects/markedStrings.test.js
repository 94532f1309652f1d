import { app, bundle, WAYS } from '../support/dialects';

const FILES = {
  'src/card.ts': 'export const CARD = `#graphql\n fragment Card on Book { title }\n` as const;',
  'src/main.ts': `import { gql } from 'graphql-request'; import { CARD } from './card';
    export const one = \`#graphql\n query One { books { ...Card } }\n \${CARD} \${CARD}\` as const;
    export const two = /* GraphQL */ \`query Two { books { id } }\`;
    export const three = gql\`query Three { books { ...Card } } \${CARD}\`;`,
};
const OPTIONS = { schema: './schema.graphql', types: true };

test.each(WAYS)('they are never edited by the %s', async (via) => {
  const project = app(FILES, { ...OPTIONS, output: 'lazy', persist: true });
  expect((await bundle(project, via)).exports).toEqual((await bundle(project, 'none')).exports);
});

test('check passes those that are valid, and types names them', () => {
  const project = app(FILES, OPTIONS);
  expect([project.cli('check', '--strict').stderr, project.cli('types').status]).toEqual(['', 0]);
  expect(project.read('src/graphql-types.d.ts').match(/(?<=export type )\w+(?:Query|Fragment)\b/g)).toEqual([
    'CardFragment',
    'OneQuery',
    'ThreeQuery',
    'TwoQuery',
  ]);
});

test.each([
  ['/* GraphQL */ `query Wrong { books { tilte } }`', '1:38: warning: Cannot query field "tilte"'],
  ['`#graphql\nquery Wrong { books { ...Missing } }`', '2:26: warning: Unknown fragment "Missing"'],
  ['`#graphql\nquery Wrong { books {`', '2:22: warning: Syntax Error'],
  ['(more) => `#graphql\nquery Wrong { ${more} }`', '1:11: warning: This value is not known'],
])('%j is a warning at its token', (code, expected) => {
  expect(app({ 'a.ts': `${code};` }, OPTIONS).cli('check')).toMatchObject({
    status: 0,
    stderr: expect.stringContaining(`a.ts:${expected}`),
  });
});

test.each(['`#graphql\ntype Query { query: ${Date} }`', '/* GraphQL */ `id title`'])('%j is no operation', (code) => {
  expect(app({ 'a.ts': `${code};` }, OPTIONS).cli('check').stderr).toBe('');
});

test('manifest warns that they get no id, until its advice is followed', () => {
  const project = app(FILES, { persist: true });
  const run = () => project.cli('manifest', '--strict', '--out', 'm.json');
  expect(run().stderr.match(/gets no id.*gql of graphql-tag/g)).toHaveLength(3);
  project.write({
    'src/main.ts': `import gql from 'graphql-tag';
      gql\`query One { a }\`;
      const TWO = /* GraphQL */ \`query Two { a }\`; gql(TWO);
      // graphql-precompile-ignore
      /* GraphQL */ \`query Three { a }\`;`,
  });
  expect(run()).toMatchObject({ status: 0, stdout: expect.stringContaining('2 operations') });
});

test('a string does not cost a tag of the same name its type', () => {
  const project = app(
    {
      'src/a.ts': '/* GraphQL */ `query Same { books { id } }`;',
      'src/b.ts': "import gql from 'graphql-tag'; gql`query Same { books { title } }`;",
    },
    OPTIONS,
  );
  expect(project.cli('types').status).toBe(0);
  expect(project.read('src/graphql-types.d.ts')).toMatch(/SameQuery = \{\s*books: \{\s*title/);
});
