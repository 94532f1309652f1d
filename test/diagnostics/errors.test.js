import { ENTRIES, GQL, Project } from '../support/project';

/** The place of the first `marker` in a file, as errors write it. */
function placeOf(files, file, marker) {
  const before = files[file].slice(0, files[file].indexOf(marker)).split(/\r\n|\n/);
  return `${file}:${before.length}:${before.at(-1).length + 1}:`;
}

describe.each(ENTRIES)('errors through the %s', (via) => {
  test.each([
    ['on the first line', 'gql`{ a(b: ?) }`;'],
    ['on a later line', 'gql`\n  {\n\ta(b: ?)\n  }`;'],
    ['with CRLF', 'gql`\r\n  {\r\n a(b: ?)\r\n  }`;'],
    ['after escapes', 'gql`{\\n a(s: "\\u00e9\\x41\\u{1F600}\\`😀", b: ?) }`;'],
    ['after a line continuation', 'gql`{ a \\\n b(c: ?) }`;'],
    ['after a folded constant', 'const LONG = `x\ny\nz`;\ngql`{ ${LONG} a(b: ?) }`;'],
    ['inside a folded constant', "const PART = 'x\\ty(b: ?)';\ngql`{ ${PART} }`;"],
    ['after a document', 'const F = gql`fragment F on T { a }`;\ngql`${F} { a(b: ?) }`;'],
    ['before a document', 'const F = gql`fragment F on T { a }`;\ngql`{ a(b: ?) } ${F}`;'],
    ['in the call form', "gql('{ a(b: ?) }');"],
  ])('a syntax error %s', (_, code) => {
    const files = { 'main.js': GQL + code };
    const message = new Project(files, { via }).error();
    expect(message).toContain(`${placeOf(files, 'main.js', '?')} Syntax Error`);
    expect(message).toMatch(/^> \d+ \|.*\?.*\n +\|\s+\^/m);
  });

  test('a syntax error in an imported tag points into its module', () => {
    const files = {
      'main.js': GQL + "import { F } from './f'; gql`{ ...F } ${F}`;",
      'f.js': GQL + 'export const F = gql`fragment F on T { ? }`;',
    };
    expect(new Project(files, { via }).error()).toContain(placeOf(files, 'f.js', '?'));
  });

  test('two fragments of one name give both places', () => {
    const files = {
      'main.js': GQL + "import { F } from './f';\ngql`{ ...F } fragment F on T { b } ${F}`;",
      'f.js': GQL + 'export const F = gql`fragment F on T { a }`;',
    };
    const message = new Project(files, { via }).error();
    for (const file of Object.keys(files)) expect(message).toContain(placeOf(files, file, 'fragment F'));
  });

  test.each([
    ['a cycle', 'gql`fragment A on T { ...B } fragment B on T { ...A }`;', '...B', 'A -> B -> A'],
    ['a fragment that spreads itself', 'gql`fragment A on T { ...A }`;', '...A', 'A -> A'],
    ['an anonymous operation beside another', 'gql`query A { a } { b }`;', '{ b }', 'anonymous'],
    ['an empty tag', 'gql` `;', '`;', 'empty'],
    ['a bad escape', 'gql`{ a(s: "\\unicode") }`;', '\\u', 'escape'],
    ['fragment variables', 'gql`fragment F($a: Int) on T { a }`;', '($a', 'experimentalFragmentVariables'],
  ])('%s', (_, code, marker, words) => {
    const files = { 'main.js': GQL + code };
    expect(new Project(files, { via }).error()).toMatch(new RegExp(`${placeOf(files, 'main.js', marker)} .*${words}`));
  });

  test('onDynamic: "error" points at the expression', () => {
    const files = { 'main.js': GQL + '(part) => gql`{ ...F } ${part.f}`;' };
    expect(new Project(files, { via, options: { onDynamic: 'error' } }).error()).toContain(
      placeOf(files, 'main.js', 'part.f'),
    );
  });

  test.each([
    ['a value', 'const tags = [gql];', 'gql]'],
    ['an exported alias', 'const tag = gql; export { tag };', 'tag }'],
    ['an unknown member', 'gql.resetCaches();', 'gql.reset'],
  ])('the macro as %s', (_, code, marker) => {
    const files = { 'main.js': "import { gql } from 'MACRO';\n" + code };
    expect(new Project(files, { via }).error()).toContain(
      `${placeOf(files, 'main.js', marker)} The macro exists only at build time`,
    );
  });

  test('a line of megabytes gives a short message', () => {
    expect(
      new Project({ 'main.js': `${GQL}gql\`{ ${'a '.repeat(500_000)} ? }\`;` }, { via }).error().length,
    ).toBeLessThan(1000);
  });
});

test.each(ENTRIES)('through the %s, a tag that is compiled again has the place that it has now', (via) => {
  const tag = (constant) => `${GQL}const PART = ${constant};\ngql\`fragment F on T { a } \${PART}\`;`;
  const clash = "'fragment F on T { b }'";
  const project = new Project({ 'main.js': tag(clash) }, { via });
  expect(project.error()).toContain('main.js:2:15');
  expect(project.write({ 'main.js': tag(`   ${clash}`) }).error()).toContain('main.js:2:18');

  const whole = (comment) => `${GQL}// ${comment}\ngql\`fragment F on T { ...F }\`;`;
  expect(project.write({ 'main.js': whole('before') }).error()).toContain('// before');
  expect(project.write({ 'main.js': whole('after') }).error()).toContain('// after');
});
