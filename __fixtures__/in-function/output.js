import { lazy as _lazy } from "babel-plugin-graphql-precompile/runtime";
var _gql0Document;
import { useQuery } from 'urql';
export function useBooks() {
  return useQuery({
    query: _gql0Document || (_gql0Document = /*#__PURE__*/_lazy("{books{title}}"))
  });
}