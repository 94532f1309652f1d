import { basename } from 'node:path';
import { findFiles } from '../disk/glob';
import { shortPath } from '../disk/paths';
import { readScriptText } from '../javascript/parseScript';

/** Beside ours, each of these gets a module where it expects GraphQL, or takes the documents before they have ids. */
const LOADERS_AND_PLUGINS = [
  'graphql-tag/loader',
  'graphql-loader',
  'webpack-graphql-loader',
  '@graphql-tools/webpack-loader',
  'graphql-mini-transforms/webpack-loader',
  'graphql-persisted-document-loader',
  'next-plugin-graphql',
  '@rollup/plugin-graphql',
  'vite-plugin-graphql-loader',
  '@luckycatfactory/esbuild-graphql-loader',
  'graphql-tag-swc-plugin',
  'jest-transform-graphql',
  '@graphql-tools/jest-transform',
  'babel-plugin-graphql-tag',
  'babel-plugin-import-graphql',
  'babel-plugin-inline-import-graphql-ast',
];

const CONFIGS = [
  '{,config/,.storybook/}*{config,webpack}*.{js,cjs,mjs,ts,mts,json}',
  '.babelrc*',
  '.swcrc',
  '.storybook/main.*',
];

/** One paragraph on the tools that ours replace, if a config names any. */
export function oldToolsNotes(cwd: string): string[] {
  const lines = findFiles({ cwd, patterns: CONFIGS }, { dot: true }).flatMap((file) => {
    const text = readScriptText(file);
    const isBabel = /babel/.test(basename(file));
    const spellings = (name: string) => (isBabel ? [name, name.replace(/^babel-plugin-/, '')] : [name]);
    const isNamed = (name: string) =>
      spellings(name).some((each) => ['"', "'"].some((quote) => text.includes(quote + each + quote)));
    return LOADERS_AND_PLUGINS.filter(isNamed).map((name) => `\n  ${name}, in ${shortPath(cwd, file)}`);
  });
  return lines.length > 0
    ? [`Remove these in the same step. Ours does their work, and the build can fail with both:${lines.join('')}`]
    : [];
}
