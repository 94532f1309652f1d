import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { promisify } from 'node:util';
import { BIN, configFile, Project } from '../support/project';

const OLD = JSON.stringify({ old: 'query Old{a}' });
const create = (files) => new Project({ ...configFile({ persist: true }), 'm.json': OLD, ...files });
const A = { 'a.graphql': 'query A { a }' };

test.each([
  ['one of two globs matches nothing', A, ['a.graphql', 'mobile/**'], /No source file matches mobile/],
  ['no operation is found', { 'f.graphql': 'fragment F on T { a }' }, [], /1 id in this manifest would be lost/],
  ['--merge is asked for another format', A, ['--merge', '--format', 'apollo'], /--merge keeps it/],
  ['the file is no manifest', { ...A, 'm.json': '{ "name": "app" }' }, [], /left as it is/],
  ['the file only looks like one', { ...A, 'm.json': '{ "cart": "{count} items" }' }, [], /left as it is/],
  ['an entry is bad', { ...A, 'm.json': '{ "good": "{a}", "bad": "{a" }' }, ['--merge'], /"bad"/],
])('manifest writes nothing when %s', (_, files, args, message) => {
  const project = create(files);
  const before = project.read('m.json');
  const { status, stderr } = project.cli('manifest', '--out', 'm.json', ...args);
  expect([status > 0, stderr]).toEqual([true, expect.stringMatching(message)]);
  expect(project.read('m.json')).toBe(before);
});

test('manifest writes nothing when a folder cannot be read', () => {
  // Permissions do not stop root, who may be running this.
  const denier = `const fs = require('fs'), { readdirSync } = fs;
    fs.readdirSync = (path, ...more) => {
      if (/locked/.test(path)) throw Object.assign(new Error('EACCES: permission denied'), { code: 'EACCES', path });
      return readdirSync(path, ...more);
    };`;
  const project = create({ ...A, 'locked/b.graphql': 'query B { a }', 'denier.txt': denier });
  const { status, stderr } = project.node(['--require', './denier.txt', BIN, 'manifest', '--out', 'm.json']);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/locked.*cannot be read/)]);
  expect(project.read('m.json')).toBe(OLD);
});

test('manifest says how many ids it added and removed', () => {
  const { stdout } = create({ 'a.graphql': 'query A { a } query B { b }' }).cli('manifest', '--out', 'm.json');
  expect(stdout).toContain('2 ids added, 1 removed');
});

test('manifest writes through a link', () => {
  const project = create(A).link('link.json', 'm.json');
  project.cli('manifest', '--out', 'link.json');
  expect(fs.lstatSync(project.path('link.json')).isSymbolicLink()).toBe(true);
  expect(project.read('m.json')).toContain('query A');
});

test("--merge keeps the file's format", () => {
  const project = create({ ...A, 'm.json': JSON.stringify({ 'query Old{a}': 1 }) });
  project.cli('manifest', '--merge', '--out', 'm.json');
  expect(JSON.parse(project.read('m.json'))).toEqual({ 'query Old{a}': 1, 'query A{a}': expect.any(String) });
});

test('merges at the same time lose nothing', async () => {
  const names = ['A', 'B', 'C'];
  const many = Object.fromEntries(Array.from({ length: 2000 }, (_, index) => [`k${index}`, `query K${index}{a}`]));
  const project = create({
    ...Object.fromEntries(names.map((name) => [`${name}.graphql`, `query ${name} { a }`])),
    'm.json': JSON.stringify(many),
  });
  const merge = (name) =>
    promisify(execFile)(process.execPath, [BIN, 'manifest', `${name}.graphql`, '--merge', '--out', 'm.json'], {
      cwd: project.root,
    });
  await Promise.all(names.map(merge));
  expect(Object.keys(JSON.parse(project.read('m.json')))).toHaveLength(2003);
});

test("types leaves a declaration of the user's alone", () => {
  const project = create({ ...A, 'a.graphql.d.ts': '// Mine.' });
  expect(project.cli('types')).toMatchObject({ status: 1, stderr: expect.stringContaining('left as it is') });
  expect(project.read('a.graphql.d.ts')).toBe('// Mine.');
});

test('a closed pipe prints no stack', () => {
  const project = create({ 'a.graphql': `{ ${'field '.repeat(5000)} }` });
  const command = `"${process.execPath}" "${BIN}" compile a.graphql | head -c 2`;
  expect(project.shell(command)).toMatchObject({
    stdout: '//',
    stderr: '',
  });
});
