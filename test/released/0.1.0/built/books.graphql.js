var _linkFile = require("babel-plugin-graphql-precompile/runtime").linkFile;
const _gql0File = {
  definitions: [{
    spreads: ["Card"],
    document: "query Books($first:Int=2){books(first:$first){...Card}}"
  }, {
    spreads: [],
    document: "mutation Rate{rate(id:\"1\" stars:5){stars}}"
  }],
  imports: [{
    load: function () {
      return require("./card.graphql").__graphqlFile;
    }
  }]
};
const _gql1Default = _linkFile(_gql0File, [0, 1], true);
module.exports = _attachExports(_gql1Default, {
  __esModule: true,
  __graphqlFile: _gql0File,
  default: _gql1Default,
  Books: _linkFile(_gql0File, [0], true),
  Rate: _linkFile(_gql0File, [1], true)
});
function _attachExports(document, members) { Object.keys(members).forEach(function (name) { Object.defineProperty(document, name, { value: members[name], configurable: true, writable: true }); }); return document; }

