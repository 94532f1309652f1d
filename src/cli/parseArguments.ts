import { parseArgs } from 'node:util';
import { messageOf } from '../diagnostics/problem';
import { UsageError } from '../diagnostics/UsageError';
import { kebabCase } from '../util/kebabCase';
import type { Command, Flag } from './Command';

interface Arguments {
  readonly operands: string[];
  /** By their names in camel case. */
  readonly flags: Readonly<Record<string, unknown>>;
}

export function parseArguments(command: Command, given: readonly string[]): Arguments {
  const declared = Object.entries(command.flags);
  const options = declared.map(
    ([name, flag]) =>
      [
        kebabCase(name),
        { type: argumentOf(flag) ? 'string' : 'boolean', multiple: flag.isRepeatable ?? false },
      ] as const,
  );
  let parsed;
  try {
    parsed = parseArgs({
      args: process.platform === 'win32' ? withoutQuotes(given) : [...given],
      allowPositionals: true,
      options: { ...Object.fromEntries(options), help: { type: 'boolean', short: 'h' } },
    });
  } catch (error) {
    throw new UsageError(messageOf(error).replace(/ To specify a positional.*/, ''));
  }
  const values = parsed.values as Record<string, unknown>;
  if (values.help) return { operands: [], flags: { help: true } };
  if (parsed.positionals.includes('')) throw new UsageError('An argument is empty.');

  const flags = declared.map(([name, { choices, argument, isRequired }]) => {
    const value = values[kebabCase(name)];
    if (isRequired && !value) throw new UsageError(`--${kebabCase(name)} ${argument} is required.`);
    if (typeof value === 'string' && choices && !choices.includes(value)) {
      throw new UsageError(`--${kebabCase(name)} must be one of ${choices.join(', ')}, not "${value}".`);
    }
    return [name, value] as const;
  });
  return { operands: parsed.positionals, flags: Object.fromEntries(flags) };
}

export function argumentOf({ argument, choices }: Flag): string | undefined {
  return argument ?? choices?.join('|');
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
