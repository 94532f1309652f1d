import { configFile, GQL, Project } from '../support/project';

const tag = (name) => `${GQL}const Q = gql\`query ${name} { a }\`; use(Q);`;
const create = (text) => new Project({ ...configFile({ persist: true }), 'page.astro': text });

test('the frontmatter and each bundled script are modules of their own', () => {
  const project = create(`---\n${tag('Front')} if (Q) return \`\n---\n\`;\n---
    <script>${tag('One')}</script><!-- <script>${tag('Hidden')}</script> --><script>${tag('Two')}</script>`);
  expect(project.cli('manifest', '--strict', '--out', 'm.json').status).toBe(0);
  expect(Object.values(JSON.parse(project.read('m.json'))).sort()).toEqual([
    'query Front{a}',
    'query One{a}',
    'query Two{a}',
  ]);
});

test.each([
  ['an inline script', '<script is:inline>gql`query A { a }`</script>'],
  ['the markup', '<p>{gql`query A { a }`}</p>'],
])('a tag in %s is a warning', (_, markup) => {
  expect(create(`---\n${GQL}---\n${markup}`).cli('check').stderr).toMatch(
    /page.astro:4:\d+: warning: .*not in a script/,
  );
});

test('an error in what Astro has made of a file is reported at its place in the file', () => {
  const broken = `${GQL}gql\`{ ? }\`;`;
  const project = create(`<p>\n</p>\n<script>${broken}</script>`);
  const { transform } = require('../../dist/hosts/vite')();
  const id = `${project.path('page.astro')}?astro&type=script&index=0&lang.ts`;
  expect(() => transform.call({ addWatchFile() {} }, broken.replace('TAG', 'graphql-tag'), id)).toThrow(
    'page.astro:4:7',
  );
});

test("verify reads the scripts that are put into a page, and not the page's data", () => {
  const html =
    '<script>x={documentId:"data"}</script>\n<script type="module">x={documentId:"listed"},y={kind:"Document",documentId:"other"}</script>';
  const { stderr, stdout } = new Project({ 'dist/a.html': html, 'm.json': '{ "listed": "{a}" }' }).cli(
    'verify',
    'dist',
    '--manifest',
    'm.json',
  );
  expect(stderr + stdout).toMatch(/^dist.a.html:2:\d+: error: The id "other" .*\s+2 ids in/);
});
