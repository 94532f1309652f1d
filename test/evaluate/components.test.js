import { ENTRIES, GQL, Project } from '../support/project';

const AUTHOR = `${GQL}const Small = () => null;
  Small.fragments = { x: gql\`fragment F on T { a }\` };
  export const Author = { Small, Large: () => null, useOpen: () => true, describe() {} };`;
const QUERY = 'export const Q = gql`query Q { ...F } ${Author.Small.fragments.x}`;';
const options = { output: 'string' };
const after = ['@babel/plugin-syntax-jsx'].map((name) => require.resolve(name));

describe.each(ENTRIES)('through the %s', (via) => {
  describe.each([
    ['imports', `${GQL}import { Author } from './Author';`],
    ['declares', AUTHOR],
  ])('a module that %s a namespace of components knows its fragment', (_, head) => {
    test.each([
      '<Author.Small />',
      '<Author.Small></Author.Small>',
      '<Author.Large />',
      '<Author />',
      '<Route element={Author.Small} />',
      '<Slots parts={Author} {...Author} />',
      'createElement(Author.Small)',
      'memo(Author.Small)',
      'styled(Author.Small)`color: red`',
      'Author.Small({})',
      'Author.useOpen()',
      'Object.assign(Author.Small, { displayName: name })',
      'Author.describe()',
      '[Author.Small, Author.Large].map(render)',
      '(isSmall ? Author.Small : Author.Large)',
      '{ const { Small } = Author; return <Small />; }',
      '{ const Part = Author[size]; return <Part />; }',
      '{ Author.Small.displayName = "Small"; }',
      'useFragment({ fragment: Author.Small.fragments.x })',
    ])('beside %s', (use) => {
      const files = { 'Author.js': AUTHOR, 'main.js': `${head} ${QUERY} export const Page = () => ${use};` };
      expect(new Project(files, { via, options, after }).code()).toContain('query Q{...F}fragment F on T{a}');
    });
  });

  test.each([
    'export const Card = Object.assign(() => null, { fragments: { x: F } });',
    'const Base = memo(View); export const Card = Object.assign(Base, { Title }, { fragments: { x: F } });',
    'export const Card = () => null; Object.assign(Card, { fragments: { x: F } });',
    'const Base = () => null; Base.fragments = { x: F }; export const Card = Object.assign(Base, { Title });',
  ])('a fragment is known after %s', (code) => {
    const files = {
      'Card.js': `${GQL}const F = gql\`fragment F on T { a }\`; ${code}`,
      'main.js': `${GQL}import { Card } from './Card'; gql\`{ ...F } \${Card.fragments.x}\`;`,
    };
    expect(new Project(files, { via, options }).code()).toContain('{...F}fragment F on T{a}');
  });

  test.each([
    'Object.assign(Author.Small, { fragments })',
    'Author.Small = Other',
    'Author.Small.fragments.x = OTHER',
    'replaceIn(Author.Small.fragments)',
  ])('it is not known beside %s', (use) => {
    const main = `${GQL}import { Author } from './Author'; ${QUERY} export const change = () => { ${use}; };`;
    expect(new Project({ 'Author.js': AUTHOR, 'main.js': main }, { via, options }).error()).toMatch(/is not known/);
  });
});
