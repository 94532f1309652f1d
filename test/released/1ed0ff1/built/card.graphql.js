var _linkFile = require("babel-plugin-graphql-precompile/runtime").linkFile;
function _attachExports(document, ownNames, others) { ownNames.concat(Object.keys(others)).forEach(function (name, index) { var value = index < ownNames.length ? document : others[name]; Object.defineProperty(document, name, { value: value, configurable: true, writable: true }); }); return document; }
const _File = { definitions: [{ fragment: "Card", spreads: [], document: "fragment Card on Book{id title author{id name born}}" }], imports: [] };
module.exports = _attachExports(_linkFile(_File, [0], true, false), ["default"], { __esModule: true, __graphqlFile: _File, Card: _linkFile(_File, [0], true, false) });
