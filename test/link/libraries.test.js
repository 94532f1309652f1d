import fs from 'node:fs';
import path from 'node:path';
import { buildSync, transformSync } from 'esbuild';
import { parse, print } from 'graphql';
import { minify_sync as terser } from 'terser';
import { configFile, ENTRIES, GQL, NAME, printText, Project, ROOT } from '../support/project';

const released = (file) => fs.readFileSync(path.join(ROOT, 'test/released', file), 'utf8');
const SOURCE = released('2207da5/library/source.js');
const compiled = (output) => new Project({ 'main.js': SOURCE }, { options: { output }, modules: false }).code();

/** With the runtime copied in. */
function bundled(contents) {
  const options = { bundle: true, format: 'esm', write: false, external: ['@0no-co/graphql.web'] };
  const code = contents.replace(`${NAME}/runtime`, path.join(ROOT, 'dist/esm/index.js').replaceAll('\\', '/'));
  return buildSync({ ...options, stdin: { contents: code, resolveDir: ROOT } }).outputFiles[0].text;
}
const MINIFIERS = {
  esbuild: (code) => transformSync(code, { minify: true, format: 'esm' }).code,
  terser: (code) => terser(code, { module: true, compress: { passes: 3 } }).code,
};

const LIBRARIES = [
  // graphql-tag takes no array.
  ['tags', () => SOURCE.replace('${[CARD, WHO]}', '${CARD} ${WHO}')],
  ...['ast', 'lazy'].flatMap((output) => [
    [`our "${output}" output`, () => compiled(output)],
    ...Object.entries(MINIFIERS).map(([name, minify]) => [
      `our "${output}" output after ${name}`,
      () => minify(bundled(compiled(output))),
    ]),
    [`the minified "${output}" output of 1ed0ff1`, () => released(`1ed0ff1/library/${output}.min.js`)],
    ...['0.1.0', '2207da5', '1ed0ff1'].map((release) => [
      `the "${output}" output of ${release}`,
      () => released(`${release}/library/${output}.js`),
    ]),
  ]),
];
const FORMATS = {
  'an ES module': (code) => code,
  "esbuild's CommonJS": (code) => transformSync(code, { format: 'cjs' }).code,
  "Babel's CommonJS": (code) => new Project({ 'main.js': code }, { via: 'none' }).code(),
};

const MAIN = `${GQL}import { ROW, Shelf } from 'kit';
  export const Q = gql\`query Q { books { ...Row ...Shelf } } \${ROW} \${Shelf.fragments.book}\`;`;

describe.each(Object.keys(FORMATS))('a package that holds, in %s,', (format) => {
  test.each(LIBRARIES)('%s can be interpolated under persist', (_, make) => {
    const code = make();
    const kit = new Project({ 'main.js': code }, { via: 'none' }).run();
    const files = { 'node_modules/kit/index.js': FORMATS[format](code), 'main.js': MAIN };
    for (const via of ENTRIES) {
      const project = new Project({ ...files, ...configFile({ persist: true }) }, { via });
      const { Q } = project.run('main.js', { kit });
      expect(project.cli('manifest', '--strict', '--out', 'm.json').status).toBe(0);
      const stored = JSON.parse(project.read('m.json'))[Q.documentId];
      expect(printText(stored).split('\n\n').sort()).toEqual(print(Q).split('\n\n').sort());
      expect(Q.definitions.map(({ name }) => name.value)).toEqual(['Q', 'Row', 'Card', 'Who', 'Shelf']);
    }
  });
});

describe.each(ENTRIES)('through the %s', (via) => {
  const storing = (files) => new Project({ ...files, ...configFile({ persist: true }) }, { via });
  const using = (from) => `${GQL}import { F } from '${from}'; gql\`query Q { ...F } \${F}\`;`;
  const literal = (text, body = text) =>
    JSON.stringify({ ...parse(text, { noLocation: true }), loc: { source: { body } } });
  const F = literal('fragment F on T { a }');
  const copying = (key) => `function copy(doc) {
      const text = JSON.stringify(doc.definitions, (key, value) => (key === '${key}' ? undefined : value));
      return { kind: 'Document', definitions: JSON.parse(text), loc: doc.loc };
    }
    export const F = copy(${F});`;

  test.each([
    [
      "the project's own function with the code of a released helper",
      { 'f.js': copying('loc'), 'main.js': using('./f') },
    ],
    [
      "a package's function that is nearly a released helper",
      { 'node_modules/kit/index.js': copying('directives'), 'main.js': using('kit') },
    ],
    [
      'a literal whose text and nodes differ',
      {
        'f.js': `export const F = ${literal('fragment F on T { a }', 'fragment F on T { b }').replace('"kind"', 'kind')};`,
        'main.js': using('./f'),
      },
    ],
  ])('%s is not known', (_, files) => {
    expect(storing(files).error()).toContain('not known at build time');
  });

  test('a released helper in a package is', () => {
    expect(storing({ 'node_modules/kit/index.js': copying('loc'), 'main.js': using('kit') }).code()).toContain(
      'documentId',
    );
  });
});
