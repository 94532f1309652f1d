// Every problem has one of these codes. They are released, so none may be renamed. docs/troubleshooting.md lists them.

/** graphql-js's rules, of versions 15 to 17. The key `schema` of the option `severity` stands for all of these. */
export const RULE_CODES = [
  'defer-stream-directive-label',
  'defer-stream-directive-on-root-field',
  'defer-stream-directive-on-valid-operations',
  'executable-definitions',
  'fields-on-correct-type',
  'fragments-on-composite-types',
  'known-argument-names',
  'known-directives',
  'known-fragment-names',
  'known-operation-types',
  'known-type-names',
  'lone-anonymous-operation',
  'max-introspection-depth',
  'no-undefined-variables',
  'no-unused-fragments',
  'no-unused-variables',
  'overlapping-fields-can-be-merged',
  'possible-fragment-spreads',
  'provided-required-arguments',
  'scalar-leafs',
  'single-field-subscriptions',
  'stream-directive-on-list-field',
  'unique-argument-names',
  'unique-directives-per-location',
  'unique-input-field-names',
  'unique-operation-names',
  'unique-variable-names',
  'values-of-correct-type',
  'variables-are-input-types',
  'variables-in-allowed-position',
] as const;

/** Our own checks, which the option `severity` can raise and lower. */
export const CHECK_CODES = [
  'ambiguous-loader-path',
  'computed-import',
  'deprecated',
  'format-mismatch',
  'hashed-operation',
  'invalid-default',
  'invalid-shipped-operation',
  'macro-only',
  'no-persist',
  'numeric-id',
  'operation-in-markup',
  'outdated-generated-code',
  'reused-name',
  'risky-change',
  'scalar-mapping',
  'several-operations',
  'shared-id',
  'string-operation',
  'type-name-clash',
  'types-location',
  'unbundled-file',
  'uncompiled-build',
  'unknown-tag',
  'unresolved-import',
  'unsupported-document',
  'wrong-annotation',
] as const;

/** These leave no document, or no result of a command, so they cannot be lowered. */
export const FATAL_CODES = [
  'ambiguous-import',
  'anonymous-operation',
  'babel-config',
  'breaking-change',
  'download-failed',
  'duplicate-id',
  'dynamic-value',
  'encoding',
  'file-access',
  'hook-failed',
  'import-not-found',
  'invalid-manifest',
  'invalid-option',
  'invalid-schema',
  'json-syntax',
  'macro-misuse',
  'missing-id',
  'no-fragment-cycles',
  'no-ids',
  'not-in-lookup',
  'out-of-date',
  'over-limit',
  'script-syntax',
  'syntax',
  'unique-fragment-names',
  'unknown-export',
  'unlisted-id',
  'would-overwrite',
] as const;

/** These are about the set-up and not about a document. They never fail anything, and have no level to set. */
export const NOTICE_CODES = [
  'asset-rule',
  'below-project',
  'ignored',
  'may-go-stale',
  'older-server',
  'unmatched-exclusion',
  'unread-config',
  'unsupported-host',
] as const;

export type RuleCode = (typeof RULE_CODES)[number];
export type NoticeCode = (typeof NOTICE_CODES)[number];
export type ProblemCode = RuleCode | NoticeCode | (typeof CHECK_CODES | typeof FATAL_CODES)[number];

export const LEVELS = ['error', 'warn', 'off'] as const;
export type Level = (typeof LEVELS)[number];

/** The option `severity`. */
export type Severity = Readonly<Partial<Record<Exclude<ProblemCode, NoticeCode> | 'schema', Level>>>;

const OTHER_CODES = new Set<string>([...CHECK_CODES, ...FATAL_CODES, ...NOTICE_CODES]);

/** Also true for a rule that a later version of graphql adds. */
export function isRuleCode(code: ProblemCode): boolean {
  return !OTHER_CODES.has(code);
}

export function isNoticeCode(code: string): boolean {
  return NOTICE_CODES.some((each) => each === code);
}

/** The level that the user has chosen for a code, if any. */
export function levelOf(code: ProblemCode, severity: Severity): Level | undefined {
  return severity[code as keyof Severity] ?? (isRuleCode(code) ? severity.schema : undefined);
}
