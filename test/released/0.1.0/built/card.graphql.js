var _linkFile = require("babel-plugin-graphql-precompile/runtime").linkFile;
const _gql0File = {
  definitions: [{
    fragment: "Card",
    spreads: [],
    document: "fragment Card on Book{id title author{name}}"
  }],
  imports: []
};
const _gql1Default = _linkFile(_gql0File, [0], true);
module.exports = _attachExports(_gql1Default, {
  __esModule: true,
  __graphqlFile: _gql0File,
  default: _gql1Default,
  Card: _linkFile(_gql0File, [0], true)
});
function _attachExports(document, members) { Object.keys(members).forEach(function (name) { Object.defineProperty(document, name, { value: members[name], configurable: true, writable: true }); }); return document; }

