export interface ImportComment {
  readonly specifier: string;
  /** Set for a selective import. */
  readonly names?: readonly string[];
}

// `Query.*` is graphql-import's way to name a whole root type.
const NAME = String.raw`[_A-Za-z]\w*(?:\.\*)?`;
const NAMES = String.raw`${NAME}(?:\s*,\s*${NAME})*`;
const SELECTION = String.raw`(?:\s*\*\s*|\s+(?<bare>${NAMES})\s+|\s*\{\s*(?<braced>${NAMES})\s*(?:,\s*)?\}\s*)from`;
// graphql.macro needs no quotes. Without them it has to look like a path, or prose would match.
const PATH = String.raw`\s*"(?<double>[^"]+)"|\s*'(?<single>[^']+)'|\s+(?<unquoted>\.\.?/[^\s;]+|[^\s"']+\.(?:graphql|gql))`;
const IMPORT = new RegExp(String.raw`^\s*import(?:${SELECTION})?(?:${PATH})\s*(?:;\s*)?(?:(?:#|//).*)?$`);

/** Reads the text after `#`. Undefined for any other comment, also one that starts with the word "import". */
export function parseImportComment(comment: string): ImportComment | undefined {
  const groups = IMPORT.exec(comment)?.groups;
  if (!groups) return undefined;
  const names = (groups.bare ?? groups.braced)?.split(',').map((name) => name.trim().replace('.*', ''));
  return { specifier: (groups.double ?? groups.single ?? groups.unquoted)!, names };
}
