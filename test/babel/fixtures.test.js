import path from 'node:path';
import { pluginTester } from 'babel-plugin-tester/pure';
import plugin from '../..';

pluginTester({
  plugin,
  pluginName: 'graphql-precompile',
  fixtures: path.join(__dirname, '../../__fixtures__'),
  babelOptions: { babelrc: false, configFile: false },
});
