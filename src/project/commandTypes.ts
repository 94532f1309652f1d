// What the commands take and give. The declarations of `/api` reach this file, so it must not import the compiler's types.
import type { ProblemCode } from '../diagnostics/codes';
import type { Notice, Problem } from '../diagnostics/problem';
import type { DocumentId, ManifestFormat } from '../persist/manifest';

/** What every command gives. It prints nothing, and throws only a `UsageError`. */
export interface CommandResult {
  readonly errors: readonly Problem[];
  readonly warnings: readonly Problem[];
  readonly notices: readonly Notice[];
  /** False after an error, and after a warning that the flag `strict` does not allow. */
  readonly ok: boolean;
}

export interface ReportedPlace {
  /** From `cwd`, if it is below that. */
  file: string;
  line: number;
  column: number;
  message: string;
  /** Other places that take part. */
  related?: ReportedPlace[];
}

/** A problem as `--json` and `/api` give it. */
export interface ReportedProblem extends ReportedPlace {
  code: ProblemCode;
}

/** A command's result, with its lists of problems as plain data. */
export type Reported<Result, Details = object> = {
  [Key in keyof Result]: Result[Key] extends readonly Problem[] ? (ReportedProblem & Details)[] : Result[Key];
};

export interface CheckFlags {
  /** A warning fails too. */
  readonly strict?: boolean;
  /** Lets two different operations or fragments have one name. */
  readonly allowReusedNames?: boolean;
}

export interface CheckData {
  /** How many were read. */
  readonly files: number;
  /** Why each tag is left to run time. */
  readonly kept: readonly Problem[];
  /** How many documents had no schema to be validated against. */
  readonly unvalidated: number;
}

export interface ManifestFlags {
  /** The file to write. Without it, nothing is written. */
  readonly out?: string;
  /** Overrides the option `persist.format`. */
  readonly format?: ManifestFormat;
  /** Keeps the entries that are in `out` already, and its format. */
  readonly merge?: boolean;
  /** Writes nothing, and fails if `out` is out of date. */
  readonly check?: boolean;
  /** Fails, and writes nothing, if an operation may lack its id. */
  readonly strict?: boolean;
}

export interface ManifestData {
  /** How many were read. */
  readonly files: number;
  /** Those of the sources, sorted by name and then by id. */
  readonly operations: readonly { id: DocumentId; name: string | undefined; text: string }[];
  /** Those that the build gives no id, also if they are ignored. `reason` is a problem's code, or `"client-only"`. */
  readonly withoutId: readonly { name: string | undefined; file: string; line: number; reason: string }[];
  /** Set once the operations have been compared with `out`. */
  readonly changes?: ManifestChanges;
  readonly written: boolean;
}

export interface ManifestChanges {
  readonly added: number;
  readonly removed: number;
  /** The entries of the old file that no source has any more, and that `merge` keeps. */
  readonly kept: number;
}

export interface VerifyFlags {
  /** The manifest that the server will have. */
  readonly manifest: string;
}

export interface VerifyData {
  /** How many were read. */
  readonly files: number;
  /** Those on the build's documents. */
  readonly ids: readonly string[];
  /** Those of `ids` that the manifest lacks. */
  readonly unlisted: readonly string[];
}

export interface CompatFlags {
  /** The schema that is to be deployed. It takes what the option `schema` takes, and defaults to that. */
  readonly schema?: string | readonly string[];
  /** The schema that is in production. */
  readonly before?: string | readonly string[];
}

/** An entry of a manifest. */
export interface ListedOperation {
  readonly name: string | undefined;
  readonly id: DocumentId;
  /** From `cwd`, if it is below that. */
  readonly manifest: string;
}

/** The operations that meet one part of the schema. A problem of `compat` has these fields too. */
export interface Usage {
  readonly coordinate: string;
  readonly operations: readonly ListedOperation[];
}

export interface CompatData {
  /** How many manifests were read, and how many different operations they have. */
  readonly files: number;
  readonly operations: number;
  /** Those with no operations are free to go. */
  readonly deprecated: readonly Usage[];
}

export interface TypesFlags {
  /** Writes nothing, and fails if a file is out of date. */
  readonly check?: boolean;
}

export interface TypesData {
  /** How many sources were read. */
  readonly files: number;
  /** The declarations that were written, or under `check` would be. Paths start at `cwd`. */
  readonly written: readonly string[];
  /** The same for those that nothing calls for any more. */
  readonly removed: readonly string[];
  /** For each document that has no types of ours and needs no warning, what it is. */
  readonly untyped: readonly string[];
}
