import { kebabCase } from '../util/kebabCase';
import type { Command } from './Command';
import { argumentOf } from './parseArguments';

const GLOBS = "Globs default to the project's sources, without tests. One that starts with ! excludes.\n";
const FOOTER = `Options come from graphql-precompile.config.* and from the Babel config.
Exit codes: 0 fine, 1 problems found, 2 wrong usage.`;

export function overview(commands: readonly (readonly [string, Command])[]): string {
  const rows = commands.map(([name, { summary }]) => [name, summary] as const);
  return `Usage: graphql-precompile <command> [globs] [flags]\n\n${table(rows)}\n\nEach command has its own --help. ${GLOBS}${FOOTER}`;
}

export function help(name: string, { summary, flags, operands = '[globs]' }: Command): string {
  const rows = Object.entries(flags).map(
    ([flagName, flag]) =>
      [
        `--${kebabCase(flagName)} ${argumentOf(flag) ?? ''}`,
        flag.description + (flag.isRequired ? ' Required.' : ''),
      ] as const,
  );
  return `Usage: graphql-precompile ${[name, operands].join(' ').trim()} [flags]\n\n${summary}\n\n${table(rows)}\n\n${operands === '[globs]' ? GLOBS : ''}${FOOTER}`;
}

function table(rows: readonly (readonly [string, string])[]): string {
  const width = Math.max(...rows.map(([left]) => left.length));
  return rows.map(([left, right]) => `  ${left.padEnd(width)}  ${right}`).join('\n');
}
