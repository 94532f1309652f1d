import { ENTRIES, expectDocument, GQL, LOADER, namesIn, Project } from '../support/project';

const F = 'fragment F on T { a }';
const MAIN = {
  'main.js': `${GQL}${LOADER}export const tag = gql\`{ ...F }\`, file = loader('./q.graphql');`,
  'q.graphql': '{ ...F }',
};

describe.each(ENTRIES)('fragments by name through the %s', (via) => {
  const project = (files, fragments = ['parts/**/*.graphql']) =>
    new Project({ ...MAIN, ...files }, { via, options: { fragments } });
  const expectBoth = (built, text) =>
    Object.values(built.run()).forEach((document) => expectDocument(document, `{ ...F } ${text}`));

  test('a found fragment brings its own imports, and more by name', () => {
    const files = {
      'parts/f.graphql': '#import "../g.graphql"\nfragment F on T { ...G ...H }',
      'g.graphql': 'fragment G on T { g }',
      'parts/x/h.graphql': 'fragment H on T { h }',
    };
    expectBoth(project(files), 'fragment F on T { ...G ...H } fragment G on T { g } fragment H on T { h }');
  });

  test('a fragment can be in a tag', () =>
    expectBoth(project({ 'parts/f.js': `${GQL}export const F = gql\`${F}\`;` }, 'parts/*.js'), F));

  test('what a document defines itself wins', () => {
    expectDocument(
      project({ 'parts/f.graphql': F, 'q.graphql': '{ ...F } fragment F on T { own }' }).run().file,
      '{ ...F } fragment F on T { own }',
    );
  });

  test('equal candidates and broken bystanders do no harm', () => {
    expectBoth(
      project({
        'parts/a.graphql': F,
        'parts/b.graphql': 'fragment F on T{a}',
        'parts/c.graphql': 'query {',
        'parts/d.graphql': '',
      }),
      F,
    );
  });

  test('two different candidates are an error with both places', () => {
    expect(project({ 'parts/a.graphql': F, 'parts/b.graphql': '\nfragment F on T { b }' }).error()).toMatch(
      /main\.js:3:\d+: [^]*a\.graphql:1:1[^]*b\.graphql:2:1/,
    );
  });

  test.each([0, 300])('follows additions, edits and deletions among %i other files', (count) => {
    const others = Array.from({ length: count }, (_, index) => [
      `parts/o${index}.graphql`,
      `fragment O${index} on T { a }`,
    ]);
    const built = project(Object.fromEntries(others));
    expectBoth(built, '');
    expectBoth(built.write({ 'parts/new/f.graphql': F }), F);
    expectBoth(built.write({ 'parts/new/f.graphql': 'fragment F on T { b }' }), 'fragment F on T { b }');
    expectBoth(built.write({ 'parts/new/f.graphql': 'fragment G on T { b }', 'parts/o0.graphql': F }), F);
    built.remove('parts/o0.graphql');
    expect(namesIn(built.run().file)).toEqual([undefined]);
  });
});
