import { join } from 'node:path';
import { didYouMean } from '../diagnostics/didYouMean';
import { UsageError } from '../diagnostics/UsageError';
import { canonical } from '../disk/paths';
import { PACKAGE_ROOT } from '../resolve/ownPackage';
import { readPackageJson } from '../resolve/packages';
import { Terminal } from '../terminal/Terminal';
import type * as Check from './check';
import { type Command } from './Command';
import type * as Compat from './compat';
import type * as Compile from './compile';
import { help, overview } from './help';
import type * as Init from './init';
import type * as Manifest from './manifest';
import { parseArguments } from './parseArguments';
import type * as Schema from './schema';
import type * as Types from './types';
import type * as Verify from './verify';

/** Only the one that runs is loaded. */
const LOADERS: Record<string, () => Command> = {
  init: () => (require('./init') as typeof Init).init,
  check: () => (require('./check') as typeof Check).check,
  manifest: () => (require('./manifest') as typeof Manifest).manifest,
  verify: () => (require('./verify') as typeof Verify).verify,
  compat: () => (require('./compat') as typeof Compat).compat,
  types: () => (require('./types') as typeof Types).types,
  schema: () => (require('./schema') as typeof Schema).schema,
  compile: () => (require('./compile') as typeof Compile).compile,
};
const NAMES = Object.keys(LOADERS);

const EXIT = { fine: 0, problems: 1, usage: 2 } as const;

/** Returns the exit code. */
export function main([name, ...args]: readonly string[]): number | Promise<number> {
  // Editors start us in `c:\`, where the disk says `C:\`.
  const cwd = canonical(process.cwd());
  let terminal = new Terminal({ cwd });
  const exitCode = (isFine: boolean) => (isFine ? EXIT.fine : EXIT.problems);
  const allCommands = () => overview(NAMES.map((each) => [each, LOADERS[each]!()]));

  function print(text: string): number {
    terminal.log(text);
    return EXIT.fine;
  }

  function handle(error: unknown): number {
    terminal.printError(error);
    if (!(error instanceof UsageError)) return EXIT.problems;
    terminal.warn(`See: graphql-precompile ${name && NAMES.includes(name) ? `${name} ` : ''}--help`);
    return EXIT.usage;
  }

  try {
    if (name === '--version' || name === '-v') {
      return print(readPackageJson(join(PACKAGE_ROOT, 'package.json')).version!);
    }
    if (name === '--help' || name === '-h') return print(allCommands());
    if (name === undefined) throw new UsageError(`A command is missing.\n\n${allCommands()}`);
    if (!NAMES.includes(name)) throw new UsageError(`Unknown command "${name}".${didYouMean(name, NAMES)}`);
    const command = withCommonFlags(LOADERS[name]!());
    const { operands, flags } = parseArguments(command, args);
    if (flags.help) return print(help(name, command));
    terminal = new Terminal({ cwd, verbose: Boolean(flags.verbose) });
    const scope = { cwd, globs: operands, ignoresBabel: Boolean(flags.noBabel), onProgress: terminal.onProgress };
    const isFine = command.run(scope, flags as never, terminal);
    return typeof isFine === 'boolean' ? exitCode(isFine) : isFine.then(exitCode, handle);
  } catch (error) {
    return handle(error);
  }
}

function withCommonFlags(command: Command): Command {
  const verbose = { description: 'List every place of a problem, and not just the first few.' };
  const ofSources: Command['flags'] =
    command.operands === undefined ? { noBabel: { description: 'Take no options from the Babel config.' } } : {};
  return { ...command, flags: { ...command.flags, verbose, ...ofSources } };
}
