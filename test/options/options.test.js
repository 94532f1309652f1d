import fs from 'node:fs';
import { ENTRIES, GQL, Project } from '../support/project';

const main = { 'src/main.js': GQL + 'export const Q = gql`{  a  }`;' };
const utf16 = (text) => Buffer.from(`\uFEFF${text}`, 'utf16le');

describe.each(ENTRIES)('options through the %s', (via) => {
  test.each([
    ['JSON', 'graphql-precompile.config.json', '{ "output": "string" }'],
    ['JSON with a BOM and CRLF', 'graphql-precompile.config.json', '\uFEFF{\r\n"output": "string" }'],
    ['JSON in UTF-16', 'graphql-precompile.config.json', utf16('{ "output": "string" }')],
    ['a module', 'graphql-precompile.config.js', "module.exports = { output: 'string' };"],
    ['a module in UTF-16', 'graphql-precompile.config.cjs', utf16("module.exports = { output: 'string' };")],
    ['package.json', 'package.json', '{ "graphqlPrecompile": { "output": "string" } }'],
  ])('come from %s', (_, file, content) => {
    expect(new Project({ ...main, 'src/package.json': '{}', [file]: content }, { via }).run('src/main.js').Q).toBe(
      '{a}',
    );
  });

  test('inline ones win, and the rest of the file still counts', () => {
    const files = { ...main, 'graphql-precompile.config.json': '{ "output": "string", "strip": true }' };
    expect(new Project(files, { via, options: { output: 'ast' } }).run('src/main.js').Q.loc.source.body).toBe('{a}');
  });

  test('follow a config file that is added, edited and removed', () => {
    const project = new Project(main, { via });
    const read = () => project.run('src/main.js').Q;
    expect(read().kind).toBe('Document');
    project.write({ 'graphql-precompile.config.json': '{ "output": "string" }' });
    expect(read()).toBe('{a}');
    project.write({ 'graphql-precompile.config.json': '{ "output":     "id" }' });
    expect(read()).toHaveLength(64);
    project.remove('graphql-precompile.config.json');
    expect(read().kind).toBe('Document');
  });

  test.each([
    [{ stirp: true }, 'Unknown option "stirp". Did you mean "strip"?'],
    [{ constructor: true }, 'Unknown option "constructor"'],
    [{ persist: { fromat: 'flat' } }, 'Did you mean "persist.format"?'],
    [{ output: 'lazzy' }, 'Did you mean "lazy"?'],
    [{ strip: 'yes' }, '"strip" must be true or false, not "yes"'],
    [{ importSources: 'urql' }, '"importSources" must be an array of strings'],
    [{ runtime: true, output: 'lazy' }, '"runtime" contradicts'],
    [{ transform: './gone.js' }, '"transform" names the module "./gone.js"'],
  ])('%j is refused', (options, message) => {
    expect(new Project(main, { via, options }).error('src/main.js')).toContain(message);
  });

  test.each([
    ['an unknown key', '{\n  "stirp": true\n}', ':2:3: Unknown option'],
    ['a second comma', '{ /* a,\n b */ "strip": true,, }', ':2:21: This is not valid JSON'],
    ['a bare word', '{\n  "output": lazy\n}', ':2:13: This is not valid JSON'],
    ['an empty file', '', ':1:1: This is not valid JSON'],
    ['an array', '[]', ':1:1: The options must be an object'],
    ['Latin-1', Buffer.from('{ "schema": "é" }', 'latin1'), ':1:14: The file is not valid UTF-8'],
  ])('%s in the config file is reported in place', (_, content, message) => {
    const project = new Project({ ...main, 'graphql-precompile.config.json': content }, { via });
    expect(project.error('src/main.js')).toContain(`graphql-precompile.config.json${message}`);
  });

  test('paths in a config file start at that file', () => {
    const files = {
      ...main,
      'src/graphql-precompile.config.json': '{ "transform": "./hook.js" }',
      'src/hook.js': 'module.exports = () => 7;',
    };
    expect(new Project(files, { via }).run('src/main.js').Q).toBe(7);
  });
});

test('an option that is like no other gets no suggestion', () => {
  expect(new Project(main, { options: { cache: true } }).error('src/main.js')).toMatch(
    /Unknown option "cache"\. \[invalid-option\]$/,
  );
});

test.each([
  ['js', 'commonjs', 'module.exports = '],
  ['js', 'module', 'export default '],
  ['mjs', 'commonjs', 'export default '],
  ['ts', 'commonjs', 'const typed: number = 1; export default '],
])('a .%s config and hook in a %s package are run again when they change', (ending, type, head) => {
  const project = new Project({ ...main, 'package.json': JSON.stringify({ type }) }, { links: ['@babel/core'] });
  const { output } = project.node([
    '-e',
    `const compile = (file, text) => {
      fs.writeFileSync(file, '${head}' + text);
      console.log(require('@babel/core').transformFileSync('src/main.js', { plugins: ['graphql-precompile'] }).code);
    };
    fs.writeFileSync('hook.${ending}', '${head}() => 1');
    compile('graphql-precompile.config.${ending}', '{ output: "string" }');
    compile('graphql-precompile.config.${ending}', '{ transform: "./hook.${ending}" }');
    compile('hook.${ending}', '() => 2');`,
  ]);
  expect(output.match(/(?<=Q = ).*(?=;)/g)).toEqual(['"{a}"', '1', '2']);
  expect(fs.readdirSync(project.root)).toHaveLength(5);
});
