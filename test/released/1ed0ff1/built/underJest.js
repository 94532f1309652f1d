import { lazy as _lazy, fromMock as _fromMock } from "babel-plugin-graphql-precompile/runtime";
var _document;
function _getDocument() {
  return _document || (_document = /*#__PURE__*/_lazy("fragment Card on Book{id title author{id name born}}"));
}
function _toDocuments(value) { if (Array.isArray(value)) return [].concat.apply([], value.map(_toDocuments)); if ('definitions' in Object(value)) return [value]; throw new TypeError('gql: an interpolation must be a document or an array of documents, not ' + typeof value); };
function _rememberDocument(memo, values, build) { function descend(value) { if (Array.isArray(value)) { descend(value.length); value.forEach(descend); } else if (value && typeof value === 'object') { var byObject = memo.byObject || (memo.byObject = new WeakMap()); if (!byObject.has(value)) byObject.set(value, {}); memo = byObject.get(value); } else { var byText = memo.byText || (memo.byText = {}); var key = typeof value + String(value); memo = byText[key] || (byText[key] = {}); } } values.forEach(descend); return memo.document || (memo.document = build.apply(null, values)); };
var _documents;
function _getDocument2(values) {
  return /*#__PURE__*/_rememberDocument(_documents || (_documents = {}), values, function (value0) {
    return /*#__PURE__*/Object.assign(/*#__PURE__*/_lazy("query Later{books{...Row}}", /*#__PURE__*/_toDocuments(/*#__PURE__*/_fromMock(value0))), {
      documentId: "b1259bbd892a74f4d07472af06b10264f6bb090d60f702dfba869c6e1efad719"
    });
  });
}
const Card = /*#__PURE__*/_lazy(/*#__PURE__*/_getDocument());
const _export = /*#__PURE__*/Object.assign(/*#__PURE__*/_lazy("query Books($filter:Filter){books(filter:$filter){...Card genre}}", /*#__PURE__*/_getDocument()), {
  documentId: "c9a05cafaace930f47d20d1f831c728b6e794a854025de0b7402407a4ab2e906"
});
const _export2 = /*#__PURE__*/Object.assign(/*#__PURE__*/_lazy("query Local($key:String$n:Int){books@connection(key:$key){id@nonreactive seen(n:$n)@client ...Card@unmask}}", /*#__PURE__*/_getDocument()), {
  documentId: "feb800a5b2520fe97c19c333ac78a051596b6a83c9551ff9cd4fefc35564508e"
});
const _export3 = /*#__PURE__*/Object.assign(/*#__PURE__*/_lazy("query Exported($first:Int){size@client@export(as:\"first\")books(first:$first){id}}"), {
  documentId: "f3201c1b5a107e47334b059421ae84bddcb3b9dfdc7170a3e36da592c87112d2"
});
export { _export as Books, _export2 as Local, _export3 as Exported };
const ROW = /*#__PURE__*/_lazy("fragment Row on Book{...Card}", /*#__PURE__*/_fromMock(Card));
export const First = /*#__PURE__*/Object.assign(/*#__PURE__*/_lazy("query First{books(first:1){...Row ...Card}}", /*#__PURE__*/_fromMock(ROW), /*#__PURE__*/_fromMock(Card)), {
  documentId: "0324721650a95ee932e80c38b8aab7d2e4c9de9829902341c2d3e4634ae74fba"
});
export const later = () => /*#__PURE__*/_getDocument2([[ROW]]);
