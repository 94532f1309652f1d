export interface RuntimeDefinition {
  readonly kind: string;
  readonly name?: { readonly value: string };
}

export interface RuntimeLocation {
  start: number;
  end: number;
  source: { body: string; name?: string; locationOffset?: { line: number; column: number } };
}

/** What any document has at run time, whoever made it. */
export interface RuntimeDocument {
  kind: 'Document';
  definitions: readonly RuntimeDefinition[];
  loc?: RuntimeLocation;
}

/** What can stand between the definitions of a tag. */
export type Interpolated = RuntimeDocument | readonly Interpolated[];

export type Marked = IArguments & { gqlParts?: number };
