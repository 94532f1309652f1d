import { lazy as _lazy } from "babel-plugin-graphql-precompile/runtime";
var _document;
function _getDocument() {
  return _document || (_document = /*#__PURE__*/_lazy("{books{title}}"));
}
import { useQuery } from 'urql';
export function useBooks() {
  return useQuery({
    query: /*#__PURE__*/_getDocument()
  });
}