import { BIN, GQL, Project } from '../support/project';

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
