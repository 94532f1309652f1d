// Gives the tests Rolldown's parser, which Jest's own `require` cannot load.
const { TestEnvironment } = require('jest-environment-node');

module.exports = class extends TestEnvironment {
  async setup() {
    await super.setup();
    const { parseAst } = await import('rolldown/parseAst');
    this.global.rolldownContext = {
      parse: parseAst,
      meta: { rolldownVersion: require('rolldown/package.json').version },
    };
  }
};
