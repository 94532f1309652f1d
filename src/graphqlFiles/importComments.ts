export interface ImportComment {
  readonly specifier: string;
  /** Set for a selective import. */
  readonly names?: readonly string[];
  /** For a name that is written as `Query.a`, the fields that are wanted, or `*`. */
  readonly fields?: ReadonlyMap<string, readonly string[]>;
}

const NAME = String.raw`(?:\*|[_A-Za-z]\w*(?:\.(?:\*|[_A-Za-z]\w*))?)`;
const NAMES = String.raw`${NAME}(?:\s*,\s*${NAME})*`;
const SELECTION = String.raw`(?:\s*\*\s*|\s+(?<bare>${NAMES})\s+|\s*\{\s*(?<braced>${NAMES})\s*(?:,\s*)?\}\s*)from`;
// graphql.macro needs no quotes. Without them it has to look like a path, or prose would match.
const PATH = String.raw`\s*"(?<double>[^"]+)"|\s*'(?<single>[^']+)'|\s+(?<unquoted>\.\.?/[^\s;]+|[^\s"']+\.(?:graphql|gql))`;
const IMPORT = new RegExp(String.raw`^\s*import(?:${SELECTION})?(?:${PATH})\s*(?:;\s*)?(?:(?:#|//).*)?$`);

/** Reads the text after `#`. Undefined for any other comment, also one that starts with the word "import". */
export function parseImportComment(comment: string): ImportComment | undefined {
  const groups = IMPORT.exec(comment)?.groups;
  if (!groups) return undefined;
  const specifier = (groups.double ?? groups.single ?? groups.unquoted)!;
  const written = (groups.bare ?? groups.braced)?.split(',').map((each) => each.trim().split('.')) ?? [['*']];
  const isWhole = written.some(([name]) => name === '*');
  const fields = new Map<string, string[]>();
  for (const [name, field] of written.filter((parts) => parts.length > 1)) {
    const hasAll = isWhole || written.some((other) => other.length === 1 && other[0] === name);
    fields.set(name!, [...(fields.get(name!) ?? []), hasAll ? '*' : field!]);
  }
  return { specifier, fields, names: isWhole ? undefined : [...new Set(written.map(([name]) => name!))] };
}

/** Whether a comment that is no valid import was surely meant as one. */
export function looksLikeImport(comment: string): boolean {
  return /^\s*import\b.*\bfrom\s*["'`][^"'`]*\.(?:graphqls?|gql)["'`]/.test(comment);
}
