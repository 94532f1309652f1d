module.exports = require('../dist/macro.js');

// Spelled out, so that Node finds these names when an ES module imports them.
module.exports.gql = require('../dist/macro.js').gql;
module.exports.loader = require('../dist/macro.js').loader;
