import { BIN, expectDocument, GQL, LOADER, Project } from '../support/project';

test('a chain of 1,000 modules, each interpolating the next, compiles', () => {
  const link = (index) =>
    index < 999
      ? `${GQL}import { F as NEXT } from './m${index + 1}'; export const F = gql\`fragment F${index} on T { ...F${index + 1} } \${NEXT}\`;`
      : `${GQL}export const F = gql\`fragment F${index} on T { last }\`;`;
  const files = Object.fromEntries(Array.from({ length: 1000 }, (_, index) => [`m${index}.js`, link(index)]));
  const { F } = new Project(files, { options: { output: 'string' } }).run('m0.js', { './m1': {} });
  expect(F.match(/fragment /g)).toHaveLength(1000);
});

test('a file that would exhaust the heap is refused with the size that fits, and that size compiles', () => {
  const fields = (mib) => ({ 'q.graphql': `{${'a b '.repeat((mib * 1024 * 1024) / 4)}}` });
  const compile = (project) => project.node(['--max-old-space-size=256', BIN, 'compile', 'q.graphql']);
  const project = new Project(fields(2));
  const { status, stderr } = compile(project);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/q\.graphql:1:1: .*"ast", which can take [\d.]+ MiB/)]);
  expect(compile(project.write(fields(0.99 * /take ([\d.]+)/.exec(stderr)[1]))).status).toBe(0);
});

test.each(['plugin', 'macro'])('4 MiB of type definitions compile through the %s in a heap of 1 GB', (via) => {
  const type = (index) => `type T${index} {\n  id: ID!\n  name: String\n  next(first: Int): [T${index}!]\n}\n`;
  const files = {
    'types.graphql': Array.from({ length: 60_000 }, (_, index) => type(index)).join(''),
    'main.js': `${LOADER}export default loader('./types.graphql');`,
  };
  expect(files['types.graphql'].length).toBeGreaterThan(4 * 1024 * 1024);
  const project = new Project(files, { links: ['@babel/core', 'babel-plugin-macros'] });
  const plugins = [via === 'macro' ? 'macros' : 'graphql-precompile'];
  const script = `require('@babel/core').transformFileSync('main.js', ${JSON.stringify({ plugins })}).code.includes('T59999')`;
  expect(project.node(['--max-old-space-size=1024', '-p', script]).output).toBe('true\n');
});

test('a document that is emitted as JSON text is the same document', () => {
  const text = Array.from({ length: 5000 }, (_, index) => `"It's </b>" type T${index} { a(b: [Int] = []): Int }`).join(
    '\n',
  );
  const project = new Project({ 'a.graphql': text, 'main.js': "export { default } from './a.graphql';" });
  expect(project.code()).toContain('JSON.parse');
  expectDocument(project.run().default, text);
});
