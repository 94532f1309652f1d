import { inspect } from 'node:util';
import { isNoticeCode } from '../diagnostics/codes';
import { didYouMean } from '../diagnostics/didYouMean';
import { withCode } from '../diagnostics/problem';
import { isRecord } from '../util/isRecord';
import { kebabCase } from '../util/kebabCase';
import { hasEnumValues, type Options } from './Options';
import { RULES, type Rule } from './rules';

export class OptionsError extends Error {
  constructor(
    readonly reason: string,
    /** The option's name, such as `persist.format`, to find it in a config file. */
    readonly key?: string,
  ) {
    super(withCode({ code: 'invalid-option', message: reason }));
  }
}

export function checkOptions(options: unknown): Options {
  checkObject(options, RULES);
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
      'types.out',
    );
  }
  return options;
}

export function checkObject(options: unknown, rules: Record<string, Rule>): asserts options is Record<string, unknown> {
  if (!isRecord(options)) throw new OptionsError(`The options must be an object, not ${show(options)}.`);
  checkMembers(options, rules, '');
}

function checkMembers(options: Record<string, unknown>, rules: Record<string, Rule>, prefix: string): void {
  for (const [key, value] of Object.entries(options)) {
    const rule = Object.hasOwn(rules, key) ? rules[key] : undefined;
    if (!rule && prefix === 'severity.') {
      throw new OptionsError(describeUnknownCode(key, Object.keys(rules)), prefix + key);
    }
    if (!rule) {
      throw new OptionsError(
        `Unknown option "${prefix}${key}".${didYouMean(key, Object.keys(rules), prefix)}`,
        prefix + key,
      );
    }
    if (value !== undefined && !rule.accepts(value)) {
      const hint = rule.choices && typeof value === 'string' ? didYouMean(value, rule.choices) : '';
      throw new OptionsError(
        `The option "${prefix}${key}" must be ${rule.expected}, not ${show(value)}.${hint}`,
        prefix + key,
      );
    }
    if (rule.members && isRecord(value)) checkMembers(value, rule.members, `${prefix}${key}.`);
  }
}

function describeUnknownCode(code: string, codes: readonly string[]): string {
  if (isNoticeCode(code)) return `The notice "${code}" has no level for "severity" to set.`;
  // It may be graphql-js's own name, such as `FieldsOnCorrectTypeRule`.
  return `The option "severity" has the unknown code "${code}".${didYouMean(kebabCase(code.replace(/Rule$/, '')), codes)}`;
}

function show(value: unknown): string {
  return typeof value === 'string' ? JSON.stringify(value) : inspect(value, { depth: 1, breakLength: Infinity });
}
