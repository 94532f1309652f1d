import { lazy as _lazy } from "babel-plugin-graphql-precompile/runtime";
function _toDocuments(value) { if (Array.isArray(value)) return [].concat.apply([], value.map(_toDocuments)); if ('definitions' in Object(value)) return [value]; throw new TypeError('gql: an interpolation must be a document or an array of documents, not ' + typeof value); };
const WHO = /*#__PURE__*/_lazy("fragment Who on Author{name}");
export const CARD = /*#__PURE__*/_lazy("fragment Card on Book{title author{...Who}}", WHO);
export const ROW = /*#__PURE__*/_lazy("fragment Row on Book{...Card author{...Who}}", /*#__PURE__*/_toDocuments([CARD, WHO]));
export const Shelf = {
  fragments: {
    book: /*#__PURE__*/_lazy("fragment Shelf on Book{id}")
  }
};
