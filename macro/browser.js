// What a bundler finds if Babel did not compile the import. It explains that, where the real macro would fail to bundle.
const { notCompiled } = require('../dist/babel/notCompiled.js');

module.exports = Object.assign(() => notCompiled(), { gql: notCompiled, loader: notCompiled });
