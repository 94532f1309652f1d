import { inspect } from 'node:util';
import { didYouMean } from '../diagnostics/didYouMean';
import { isRecord } from '../util/isRecord';
import { hasEnumValues, type Options } from './Options';
import { RULES, type Rule } from './rules';

export class OptionsError extends Error {
  constructor(
    message: string,
    /** The last part of the option's name, to find it in a config file. */
    readonly key?: string,
  ) {
    super(message);
  }
}

export function checkOptions(options: unknown): Options {
  if (!isRecord(options)) throw new OptionsError(`The options must be an object, not ${show(options)}.`);
  checkMembers(options, RULES, '');
  if (options.runtime === true && (options.output ?? 'runtime') !== 'runtime') {
    throw new OptionsError(
      `The option "runtime" contradicts output: ${show(options.output)}. Remove one of them.`,
      'runtime',
    );
  }
  const { types } = options as Options;
  if (typeof types === 'object' && hasEnumValues(types) && /\.d\.[cm]?ts$/.test(types.out ?? '')) {
    throw new OptionsError(
      'A .d.ts file cannot hold the values that "types.enums" asks for. Take the .d out of "types.out".',
      'out',
    );
  }
  return options;
}

function checkMembers(options: Record<string, unknown>, rules: Record<string, Rule>, prefix: string): void {
  for (const [key, value] of Object.entries(options)) {
    const rule = Object.hasOwn(rules, key) ? rules[key] : undefined;
    if (!rule) {
      throw new OptionsError(`Unknown option "${prefix}${key}".${didYouMean(key, Object.keys(rules), prefix)}`, key);
    }
    if (value !== undefined && !rule.accepts(value)) {
      const hint = rule.choices && typeof value === 'string' ? didYouMean(value, rule.choices) : '';
      throw new OptionsError(`The option "${prefix}${key}" must be ${rule.expected}, not ${show(value)}.${hint}`, key);
    }
    if (rule.members && isRecord(value)) checkMembers(value, rule.members, `${prefix}${key}.`);
  }
}

function show(value: unknown): string {
  return typeof value === 'string' ? JSON.stringify(value) : inspect(value, { depth: 1, breakLength: Infinity });
}
