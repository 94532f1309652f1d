import { lazy as _lazy } from "babel-plugin-graphql-precompile/runtime";
var _gql1Document;
function _gql0Get() {
  return _gql1Document || (_gql1Document = /*#__PURE__*/_lazy("fragment Card on Book{id title author{name}}"));
}
const Card = /*#__PURE__*/_lazy(/*#__PURE__*/_gql0Get());
const _gql2Export = /*#__PURE__*/Object.assign(/*#__PURE__*/_lazy("query Books($first:Int=2){books(first:$first){...Card}}", /*#__PURE__*/_gql0Get()), {
  documentId: "3d0ec1080e03b7ee5e09289a36d2da9475d60787e7b214f511e4829a68d4c303"
});
const _gql3Export = /*#__PURE__*/Object.assign(/*#__PURE__*/_lazy("mutation Rate{rate(id:\"1\" stars:5){stars}}"), {
  documentId: "b748c8ebf24f492ac84731ff6af8d79424c13e5d68c2a18051b03f9b9bfb2717"
});
export { _gql2Export as Books, _gql3Export as Rate };
export const First = /*#__PURE__*/Object.assign(/*#__PURE__*/_lazy("query First{books(first:1){...Card}}", Card), {
  documentId: "9bb5a07eb61bb5afdd583e8f4ac534ec120be4d559052a4a0c91508ca9f7c3e7"
});
