import * as babel from '@babel/core';
import { createTransformer } from '../../dist/hosts/metro';
import { configFile, LOADER, NAME, Project } from '../support/project';

/** Takes every file through the adapter, in front of a transformer that has no plugin of ours, and runs the result. */
function run(files, options) {
  const project = new Project({ ...files, ...configFile(options) });
  const upstream = {
    transform: ({ src, filename, plugins }) =>
      babel.transformSync(src, { filename, cwd: project.root, configFile: false, plugins, caller: { name: 'metro' } }),
  };
  const { transform } = createTransformer({ upstream });
  const compiled = Object.keys(files).map((filename) => [
    filename.replace(/\.graphql$/, '$&.js'),
    transform({ filename, src: project.read(filename), options: { projectRoot: project.root } }).code,
  ]);
  return new Project(Object.fromEntries(compiled), { via: 'none' }).run();
}

test.each([
  ['string', /^\{a\}$/],
  ['id', /^[\da-f]{64}$/],
])('loader() of an anonymous operation works as "%s"', (output, expected) => {
  const files = { 'main.js': `${LOADER}export const Q = loader('./q.graphql');`, 'q.graphql': '{ a }' };
  expect(run(files, { output }).Q).toMatch(expected);
});

test('a tag gets its id though the Babel config lacks the plugin', () => {
  const files = { 'main.js': "import gql from 'graphql-tag'; export const Q = gql`{ a }`;" };
  expect(run(files, { persist: true }).Q.documentId).toHaveLength(64);
});

test('withGraphql keeps a transformer of ours, and wraps any other', () => {
  const project = new Project({
    'ours.js': `module.exports = require('${NAME}/metro').createTransformer({ strip: true });`,
    'theirs.js': 'exports.transform = () => {};',
  });
  const chosenFor = (file) =>
    project.node([
      '-p',
      `require('${NAME}/metro').withGraphql({ transformer: { babelTransformerPath: path.resolve('${file}') } }).transformer.babelTransformerPath`,
    ]).output;
  expect([chosenFor('ours.js'), chosenFor('theirs.js')]).toEqual([
    expect.stringMatching(/ours\.js\n$/),
    expect.stringMatching(/metro\.js\n$/),
  ]);
});
