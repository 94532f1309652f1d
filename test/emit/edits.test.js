// What an edit must not do to the code around it.
import { ENTRIES, GQL, LOADER, Project } from '../support/project';

const REQUIRE = "const { gql } = require('TAG')\n";
const IS_STRICT = 'globalThis.isStrict = (function () { return !this; })();';

/** The code with no preset after us, so that nothing else adds a semicolon or a directive. */
const bare = (project, file) => project.code(file, { presets: [] });

describe.each(ENTRIES)('through the %s', (via) => {
  test.each([
    ['a tag that starts a statement', `${GQL}let n = 1\ngql\`{ a }\`.kind\nexport { n }`],
    ['a removed import', `let n = 1\n${GQL};[n] = [1]\ngql\`{ a }\`\nexport { n }`],
    ['a removed require', `let n = 1\nconst gql = require('TAG');\n[n] = [1]\ngql\`{ a }\`\nexports.n = n`],
    ['a directive with no semicolon', `'use client'\n${GQL}export const n = 1, get = () => gql\`{ a }\``],
    ['a directive on the same line', `'use client';${GQL}export const n = 1, get = () => gql\`{ a }\``],
    ['an import that has to stay', `import { gql, one } from './api'\nexport const n = one, Q = gql\`{ a }\``],
    ['a slash before a tag', `${GQL}export const other = 1 /gql\`{ a }\`, n = 1`],
    ['a declaration that is all of an if', `if (false) var gql = require('graphql-tag')\nexports.n = 1`],
    [
      'a tag on several lines after return',
      `${GQL}function f() { return gql\`{\na\n}\` }\nexport const n = f().definitions.length`,
    ],
  ])('%s leaves its neighbours alone', (_, code) => {
    const api = "export { gql } from 'graphql-tag'; export const one = 1;";
    for (const output of ['ast', 'lazy']) {
      expect(new Project({ 'main.js': code, 'api.js': api }, { via, options: { output } }).run().n).toBe(1);
    }
  });

  test.each(['gql, one, two', 'one, gql, two', 'one, two, gql', 'one, two, gql,'])(
    'the tag is taken out of { %s }',
    (names) => {
      const main = `const { ${names} } = require('urql'); exports.all = [one, two, gql\`{ a }\`.kind];`;
      const urql = { one: 1, two: 2, gql: () => ({ kind: 'Uncompiled' }) };
      const { all } = new Project({ 'main.js': main }, { via }).run('main.js', { urql });
      expect(all).toEqual([1, 2, via === 'macro' ? 'Uncompiled' : 'Document']);
    },
  );

  test.each(
    [
      ['an ES module whose only import goes', `${GQL}${IS_STRICT} gql\`{ a }\`;`, true],
      ['one that exports as CommonJS does', `${GQL}${IS_STRICT} exports.Q = gql\`{ a }\`;`, true],
      ['one whose GraphQL file is copied in', `${LOADER}${IS_STRICT} loader('./q.graphql');`, true],
      ['a string below a removed require', `${REQUIRE}'use strict';\n${IS_STRICT} gql\`{ a }\`;`, false],
      [
        'the same in a function',
        `(function () { ${REQUIRE}/* */ "use strict";\n${IS_STRICT} gql\`{ a }\`; })();`,
        false,
      ],
      ['a string below a tag that becomes one', `${REQUIRE}gql\`{ a }\`; 'use strict'; ${IS_STRICT}`, false],
      ['a directive above a removed require', `'use strict';\n${REQUIRE}${IS_STRICT} gql\`{ a }\`;`, true],
    ].filter(([name]) => via !== 'macro' || name !== 'the same in a function'),
  )('%s keeps its mode', (_, code, isStrict) => {
    const options = { output: 'string', globalTags: ['gql'] };
    const project = new Project({ 'main.js': code, 'q.graphql': '{ a }' }, { via, options });
    const compiled = new Project({ 'main.js': bare(project) }, { via: 'none' }).code();
    const scope = {};
    new Function('globalThis', 'exports', 'require', compiled)(scope, {}, require);
    expect(scope.isStrict).toBe(isStrict);
  });
});

describe.each(['plugin', 'adapter'])('through the %s, the runtime', (via) => {
  const compile = (file, code, type) => {
    const files = { [file]: code, 'package.json': JSON.stringify({ type }) };
    return bare(new Project(files, { via, options: { output: 'lazy', globalTags: ['gql'] } }), file);
  };

  test.each([
    ['main.mjs', 'gql`{ a }`;', undefined],
    ['main.mjs', 'typeof require, gql`{ a }`;', undefined],
    ['main.js', 'gql`{ a }`;', 'module'],
    ['main.js', 'typeof module, import.meta.url, gql`{ a }`;', undefined],
  ])('is imported by %s with %s in a package of type %s', (...input) => {
    expect(compile(...input)).toMatch(/^import \{ lazy/);
  });

  test.each([
    ['main.cjs', 'gql`{ a }`;', 'module'],
    ['main.js', 'exports.Q = gql`{ a }`;', undefined],
  ])('is required by %s with %s in a package of type %s', (...input) => {
    expect(compile(...input)).toMatch(/^var \w+ = require/);
  });
});
