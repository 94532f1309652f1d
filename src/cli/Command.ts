export const EXIT = { fine: 0, problems: 1, usage: 2 } as const;

export class UsageError extends Error {}

export interface Flag {
  readonly description: string;
  /** The placeholder in the help text. A flag with neither this nor `choices` is a switch. */
  readonly argument?: string;
  readonly choices?: readonly string[];
}

export const STRICT_FLAG: Flag = { description: 'Fail on a warning too.' };

export type Flags = Readonly<Record<string, string | boolean | undefined>>;

export interface Command {
  readonly summary: string;
  /** How the help text shows what comes before the flags. Default: `[globs]`. */
  readonly operands?: string;
  readonly flags: Readonly<Record<string, Flag>>;
  /** Returns the exit code. */
  run(globs: readonly string[], flags: Flags): number;
}
