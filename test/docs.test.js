import fs from 'node:fs';
import path from 'node:path';
import { globSync } from 'tinyglobby';
import { ROOT } from './support/project';

const read = (file) => fs.readFileSync(path.join(ROOT, file), 'utf8');
const list = (pattern) => globSync(pattern, { cwd: ROOT });

describe('the architecture page', () => {
  const folders = Array.from(read('docs/architecture.md').matchAll(/^\| `(\w+)\/` /gm), (match) => match[1]);

  test('lists the folders of src', () => {
    expect(folders.toSorted()).toEqual([...new Set(list('src/*/*.ts').map((file) => file.split('/')[1]))].sort());
  });

  test('has each folder import only from those above it', () => {
    const upward = list('src/*/**/*.ts').flatMap((file) => {
      const targets = Array.from(read(file).matchAll(/(?:from |require\()'(\.[^']+)'/g), (match) =>
        path.posix.join(file, '..', match[1]),
      );
      const rank = (each) => folders.indexOf(each.split('/')[1]);
      return targets.filter((target) => rank(target) > rank(file)).map((target) => `${file} imports ${target}`);
    });
    expect(upward).toEqual([]);
  });
});

test('the options page lists every option', () => {
  const options = read('src/options/Options.ts')
    .split('export interface Options')[1]
    .match(/(?<= )\w+(?=\?:)/g);
  expect(options.filter((name) => !read('docs/options.md').includes(`| \`${name}\` `))).toEqual([]);
});

test.each(list('examples/persisted/*.ts'))('the docs show %s as it is tested', (file) => {
  expect(read('docs/persisted-documents.md')).toContain(read(file));
});

test.each(list(['*.md', 'docs/*.md', 'examples/*.md']))('the links of %s lead somewhere', (file) => {
  const anchorsOf = (page) =>
    read(page)
      .match(/^#+ .*/gm)
      .map((heading) =>
        heading
          .replace(/^#+ |[^\w -]/g, '')
          .replaceAll(' ', '-')
          .toLowerCase(),
      );
  const isBroken = (link) => {
    const [target, anchor] = link.split('#');
    const page = target ? path.join(file, '..', target) : file;
    return !fs.existsSync(path.join(ROOT, page)) || (anchor !== undefined && !anchorsOf(page).includes(anchor));
  };
  const links = Array.from(read(file).matchAll(/\]\((?!https?:)([^)]+)/g), (match) => match[1]);
  expect(links.filter(isBroken)).toEqual([]);
});

test('the types page lists every option of types', () => {
  const { properties } = JSON.parse(read('config.schema.json')).properties.types;
  expect(Object.keys(properties).filter((name) => !read('docs/types.md').includes(`| \`${name}\` `))).toEqual([]);
});

test.each(list('examples/*/package.json'))('%s installs the file that npm pack writes', (file) => {
  const { name, version } = JSON.parse(read('package.json'));
  const { dependencies, devDependencies } = JSON.parse(read(file));
  expect({ ...dependencies, ...devDependencies }[name]).toBe(`file:../../${name}-${version}.tgz`);
});

test('the troubleshooting page lists every code', () => {
  const codes = read('src/diagnostics/codes.ts').match(/(?<=^ {2}')[a-z-]+(?=',$)/gm);
  expect(codes.length).toBeGreaterThan(70);
  expect(codes.filter((code) => !read('docs/troubleshooting.md').includes(`\`${code}\``))).toEqual([]);
});

test('no command prints for itself, or changes the working folder', () => {
  const mayPrint = /^src\/(?:terminal\/|babel\/fresh\/|diagnostics\/printWarning|server\/Releases|cli\/bin)/;
  const printing = list('src/**/*.ts').filter((file) =>
    /console\.\w+\(|process\.(?:std(?:out|err)|chdir)/.test(read(file)),
  );
  expect(printing.filter((file) => !mayPrint.test(file))).toEqual([]);
});
