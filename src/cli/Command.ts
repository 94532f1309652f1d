import type { SourceScope } from '../project/scope';

export const EXIT = { fine: 0, problems: 1, usage: 2 } as const;

export class UsageError extends Error {}

export interface Flag {
  readonly description: string;
  /** The placeholder in the help text. A flag with neither this nor `choices` is a switch. */
  readonly argument?: string;
  readonly choices?: readonly string[];
  readonly isRepeatable?: boolean;
}

export const STRICT_FLAG: Flag = { description: 'Fail on a warning too.' };

export type Flags = Readonly<Record<string, string | string[] | boolean | undefined>>;

export interface Command {
  readonly summary: string;
  /** What comes before the flags, if that is not the globs of sources. */
  readonly operands?: string;
  readonly flags: Readonly<Record<string, Flag>>;
  /** Returns the exit code. */
  run(scope: SourceScope, flags: Flags): number | Promise<number>;
}
