import { lazy as _lazy } from "babel-plugin-graphql-precompile/runtime";
const TITLE = /*#__PURE__*/_lazy("fragment Title on Book{title}");
export const BOOK = /*#__PURE__*/_lazy("query Book{book{...Title}}", TITLE);