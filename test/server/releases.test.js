import fs from 'node:fs';
import express from 'express';
import { createLookup, persistedDocuments } from '../../dist/server';
import { NAME, Project } from '../support/project';
import { listen } from '../support/servers';

const flat = (...names) => JSON.stringify(Object.fromEntries(names.map((name) => [name, `query ${name}{a}`])));
const apollo = (id, body) => ({ format: 'apollo-persisted-query-manifest', version: 1, operations: [{ id, body }] });

let now = 0;
beforeAll(() => jest.spyOn(performance, 'now').mockImplementation(() => now));
afterAll(() => jest.restoreAllMocks());

function follow(files, source = 'releases') {
  const project = new Project(files);
  const errors = [];
  const lookup = createLookup(project.path(source), {
    reload: true,
    onReloadError: ({ message }) => errors.push(message),
  });
  function listedLater() {
    now += 2000;
    return [...'ABC'].filter((id) => lookup(id) === `query ${id}{a}`).join('');
  }
  return { project, errors, listedLater };
}

test('a folder, a file and an object can be listed together, in any format', () => {
  const project = new Project({
    'releases/1.json': flat('A'),
    'releases/ios/2.json': flat('A', 'B'),
    'releases/.old/0.json': '{',
    'releases/README.md': '',
    'c.json': flat('C'),
  });
  const lookup = createLookup([project.path('releases'), project.path('c.json'), apollo('D', 'query D{a}')]);
  expect([...'ABCDE'].map((id) => lookup(id))).toEqual([...[...'ABCD'].map((id) => `query ${id}{a}`), undefined]);
});

test.each([
  [
    'one id with two texts',
    { 'releases/1.json': flat('A'), 'releases/2.json': '{ "sha256:A": "{b}" }' },
    /2\.json:1:3: The id "sha256:A" has another text in .*1\.json/,
  ],
  ['a file that is no manifest', { 'releases/1.json': '[]' }, /1\.json:1:1: This is not a manifest/],
  ['a folder that is not there', {}, /no such file or folder/],
])('%s is an error at the start', (_, files, message) => {
  expect(() => follow(files)).toThrow(message);
});

test('without reload, nothing is read again', () => {
  const project = new Project({ 'releases/1.json': flat('A') });
  const lookup = createLookup(project.path('releases'));
  project.remove('releases/1.json');
  now += 2000;
  expect(lookup('A')).toBe('query A{a}');
});

describe('with reload', () => {
  test('releases come, change and go', () => {
    const { project, errors, listedLater } = follow({ 'releases/1.json': flat('A') });
    project.write({ 'releases/2.json': flat('A', 'B') });
    expect(listedLater()).toBe('AB');
    project.write({ 'releases/2.json': flat('C') });
    expect(listedLater()).toBe('AC');
    project.remove('releases/1.json');
    expect(listedLater()).toBe('C');
    expect(errors).toEqual([]);
  });

  test.each([
    ['is half written', '{ "B', /not valid JSON/],
    ['gives an id another text', '{ "A": "{other}", "C": "query C{a}" }', /The id "A" has another text/],
  ])('a file that %s keeps its last good entries, and is reported once', (_, text, message) => {
    const { project, errors, listedLater } = follow({ 'releases/0.json': flat('B'), 'releases/1.json': flat('A') });
    project.write({ 'releases/0.json': text });
    expect(listedLater()).toBe('AB');
    expect(listedLater()).toBe('AB');
    expect(errors).toEqual([expect.stringMatching(message)]);
    project.write({ 'releases/0.json': flat('C') });
    expect(listedLater()).toBe('AC');
  });

  test('a file that was refused is taken once the other text is retired', () => {
    const { project, listedLater } = follow({ 'releases/1.json': '{ "A": "{old}" }' });
    project.write({ 'releases/2.json': flat('A') });
    expect(listedLater()).toBe('');
    project.remove('releases/1.json');
    expect(listedLater()).toBe('A');
  });

  test.each(['releases', 'releases/1.json'])('%s may be gone for a while', (source) => {
    const { project, errors, listedLater } = follow({ 'releases/1.json': flat('A') }, source);
    fs.renameSync(project.path('releases'), project.path('away'));
    expect(listedLater()).toBe('A');
    expect(errors).toHaveLength(1);
    project.write({ 'releases/1.json': flat('B') });
    expect(listedLater()).toBe('B');
  });

  test("the middleware refuses a retired release's id and its text", async () => {
    const project = new Project({ 'releases/1.json': flat('A') });
    const guard = persistedDocuments({ manifest: project.path('releases'), reload: true });
    const url = await listen(express().use(guard, ({ body }, response) => response.json({ ran: body.query })));
    const run = async (body) =>
      (
        await (
          await fetch(url, {
            method: 'POST',
            headers: { 'content-type': 'application/json' },
            body: JSON.stringify(body),
          })
        ).json()
      ).ran;
    expect(await run({ query: 'query A{a}' })).toBe('query A{a}');
    project.write({ 'releases/2.json': flat('B') }).remove('releases/1.json');
    now += 2000;
    expect(await run({ documentId: 'B' })).toBe('query B{a}');
    expect(await run({ documentId: 'A' })).toBeUndefined();
    expect(await run({ query: 'query A{a}' })).toBeUndefined();
  });

  test('the process still ends by itself', () => {
    const project = new Project({ 'releases/1.json': flat('A') });
    const code = `console.log(require('${NAME}/server').createLookup('releases', { reload: true })('A'))`;
    expect(project.node(['-e', code])).toMatchObject({ status: 0, output: 'query A{a}\n' });
  });
});
