import type { SourceScope } from '../project/scope';
import type { Terminal } from '../terminal/Terminal';

export interface Flag {
  readonly description: string;
  /** The placeholder in the help text. A flag with neither this nor `choices` is a switch. */
  readonly argument?: string;
  readonly choices?: readonly string[];
  readonly isRepeatable?: boolean;
  readonly isRequired?: boolean;
}

export const JSON_FLAG: Flag = { description: 'Print the report as JSON.' };

/** A command's flags, and how its result is printed. `Flags` has their values, by their names in camel case. */
export interface Command<Flags = never> {
  readonly summary: string;
  /** What comes before the flags, if that is not the globs of sources. */
  readonly operands?: string;
  readonly flags: Readonly<Record<string, Flag>>;
  /** Returns whether all is fine. */
  run(scope: SourceScope, flags: Flags, terminal: Terminal): boolean | Promise<boolean>;
}
