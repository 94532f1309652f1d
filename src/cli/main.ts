import { join } from 'node:path';
import { parseArgs } from 'node:util';
import { didYouMean } from '../diagnostics/didYouMean';
import { messageOf } from '../diagnostics/problem';
import { canonical } from '../disk/paths';
import { PACKAGE_ROOT } from '../resolve/ownPackage';
import { readPackageJson } from '../resolve/packages';
import type * as Check from './check';
import { EXIT, UsageError, type Command, type Flag, type Flags } from './Command';
import type * as Compile from './compile';
import type * as Init from '../init/initProject';
import type * as Manifest from './manifest';
import { warnOfOversights } from '../project/setupNotices';
import { printError, setVerbose } from './printProblems';
import type * as Schema from './schema';
import type * as Types from './types';
import type * as Verify from './verify';

/** Only the one that runs is loaded. */
const LOADERS: Record<string, () => Command> = {
  init: () => (require('../init/initProject') as typeof Init).init,
  check: () => (require('./check') as typeof Check).check,
  manifest: () => (require('./manifest') as typeof Manifest).manifest,
  verify: () => (require('./verify') as typeof Verify).verify,
  types: () => (require('./types') as typeof Types).types,
  schema: () => (require('./schema') as typeof Schema).schema,
  compile: () => (require('./compile') as typeof Compile).compile,
};
const COMMANDS = Object.keys(LOADERS);

export function main([name, ...args]: readonly string[]): number | Promise<number> {
  try {
    if (name === '--version' || name === '-v') {
      return print(readPackageJson(join(PACKAGE_ROOT, 'package.json')).version!);
    }
    if (name === '--help' || name === '-h') return print(overview());
    if (name === undefined) throw new UsageError(`A command is missing.\n\n${overview()}`);
    if (!COMMANDS.includes(name)) {
      throw new UsageError(`Unknown command "${name}".${didYouMean(name, COMMANDS)}`);
    }
    const command = withCommonFlags(LOADERS[name]!());
    const { globs, flags } = parse(command, process.platform === 'win32' ? withoutQuotes(args) : args);
    // Editors start us in `c:\`, where the disk says `C:\`.
    process.chdir(canonical(process.cwd()));
    if (flags.help) return print(help(name, command));
    setVerbose(Boolean(flags.verbose));
    const scope = { cwd: process.cwd(), globs, ignoresBabel: Boolean(flags['no-babel']) };
    if (command.operands === undefined) warnOfOversights(scope);
    return command.run(scope, flags);
  } catch (error) {
    printError(error);
    if (!(error instanceof UsageError)) return EXIT.problems;
    console.error(`See: graphql-precompile ${name && COMMANDS.includes(name) ? `${name} ` : ''}--help`);
    return EXIT.usage;
  }
}

function withCommonFlags(command: Command): Command {
  const verbose = { description: 'List every place of a problem, and not just the first few.' };
  const ofSources: Command['flags'] =
    command.operands === undefined ? { 'no-babel': { description: 'Take no options from the Babel config.' } } : {};
  return { ...command, flags: { ...command.flags, verbose, ...ofSources } };
}

/** `cmd`, which runs npm's scripts, passes single quotes on, and splits at a space inside them. */
function withoutQuotes(args: readonly string[]): string[] {
  const unquote = (_: string, before: string, inside: string) => before + inside.replaceAll('\0', ' ');
  return args.length === 0
    ? []
    : args
        .join('\0')
        .replace(/((?:^|\0)(?:!|--[\w-]+=)?)'([^']*)'(?=\0|$)/g, unquote)
        .split('\0');
}

function parse(command: Command, args: string[]): { globs: string[]; flags: Flags } {
  const options = Object.entries(command.flags).map(
    ([name, flag]) =>
      [name, { type: argumentOf(flag) ? 'string' : 'boolean', multiple: flag.isRepeatable ?? false }] as const,
  );
  let parsed;
  try {
    parsed = parseArgs({
      args,
      allowPositionals: true,
      options: { ...Object.fromEntries(options), help: { type: 'boolean', short: 'h' } },
    });
  } catch (error) {
    throw new UsageError(messageOf(error).replace(/ To specify a positional.*/, ''));
  }
  if (parsed.positionals.includes('')) throw new UsageError('An argument is empty.');
  const flags = parsed.values as Flags;
  for (const [name, { choices }] of Object.entries(command.flags)) {
    const value = flags[name];
    if (typeof value === 'string' && choices && !choices.includes(value)) {
      throw new UsageError(`--${name} must be one of ${choices.join(', ')}, not "${value}".`);
    }
  }
  return { globs: parsed.positionals, flags };
}

function argumentOf({ argument, choices }: Flag): string | undefined {
  return argument ?? choices?.join('|');
}

function overview(): string {
  const rows = COMMANDS.map((name) => [name, LOADERS[name]!().summary] as const);
  return `Usage: graphql-precompile <command> [globs] [flags]\n\n${table(rows)}\n\nEach command has its own --help. ${FOOTER}`;
}

function help(name: string, { summary, flags, operands = '[globs]' }: Command): string {
  const rows = Object.entries(flags).map(
    ([flagName, flag]) => [`--${flagName} ${argumentOf(flag) ?? ''}`, flag.description] as const,
  );
  return `Usage: graphql-precompile ${[name, operands].join(' ').trim()} [flags]\n\n${summary}\n\n${table(rows)}\n\n${FOOTER}`;
}

const FOOTER = `Globs default to the project's sources, without tests. One that starts with ! excludes.
Options come from graphql-precompile.config.* and from the Babel config.
Exit codes: 0 fine, 1 problems found, 2 wrong usage.`;

function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n');
}

function print(text: string): number {
  console.log(text);
  return EXIT.fine;
}
