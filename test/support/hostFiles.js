import { NAME } from './project';

/** A config for a project inside `tools`, with a cache of its own. */
export function metroConfig(tools, transformer = `${NAME}/metro`) {
  return {
    'metro.config.js': `module.exports = {
      watchFolders: [${JSON.stringify(tools.path('node_modules'))}], maxWorkers: 1, reporter: { update() {} },
      cacheStores: [new (require('metro-cache').FileStore)({ root: __dirname + '/.cache' })],
      resolver: { sourceExts: ['js', 'json', 'graphql'], useWatchman: false },
      transformer: { babelTransformerPath: require.resolve('${transformer}') },
    };`,
  };
}

/**
 * `node build.js [watch|memory|filesystem] [mode]` writes the bundle, or the errors, to result.txt.
 * The rule's `test` is a file ending.
 */
export function webpackScript(rule) {
  return {
    'build.js': `const [, , how, mode = 'development'] = process.argv;
      const rule = ${JSON.stringify(rule)};
      const compiler = require('webpack')({
        mode, devtool: false, entry: './src/main.js', cache: { type: how === 'filesystem' ? 'filesystem' : 'memory' },
        module: { rules: [{ ...rule, test: (file) => file.endsWith(rule.test) }] },
      });
      function report(error, stats) {
        const fs = require('fs');
        const text = error ?? (stats.hasErrors() ? 'FAILED ' + stats.toString('errors-only') : fs.readFileSync('dist/main.js'));
        fs.writeFileSync('result.txt', String(text));
        if (how !== 'watch') compiler.close(() => {});
      }
      how === 'watch' ? compiler.watch({}, report) : compiler.run(report);`,
  };
}
