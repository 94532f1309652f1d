import fs from 'node:fs';
import path from 'node:path';
import { transformSync } from 'esbuild';
import { print } from 'graphql';
import { configFile, ENTRIES, GQL, printText, Project, ROOT } from '../support/project';

const released = (file) => fs.readFileSync(path.join(ROOT, 'test/released', file), 'utf8');
const SOURCE = released('2207da5/library/source.js');
const compiled = (output) => new Project({ 'main.js': SOURCE }, { options: { output }, modules: false }).code();

const LIBRARIES = [
  // graphql-tag takes no array.
  ['tags', () => SOURCE.replace('${[CARD, WHO]}', '${CARD} ${WHO}')],
  ...['ast', 'lazy'].flatMap((output) => [
    [`our "${output}" output`, () => compiled(output)],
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
