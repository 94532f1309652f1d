import { join } from 'node:path';
import { startOfFile } from '../diagnostics/place';
import { CompileError, uniqueProblems, type Problem } from '../diagnostics/problem';
import { OptionsError } from '../options/checkOptions';
import { nearestConfigFile, placeOfKey } from '../options/configFile';
import type { CommandResult } from './commandTypes';
import type { SourceScope } from './scope';

/** Gives a problem that ends `work` as a result too. `nothing` has the rest of that result. */
export function resultOf<Data extends object>(
  { cwd }: Pick<SourceScope, 'cwd'>,
  nothing: Data,
  work: () => Data & Partial<CommandResult>,
): Data & CommandResult {
  let result: Data & Partial<CommandResult>;
  try {
    result = work();
  } catch (error) {
    result = { ...nothing, errors: problemsOf(error, cwd) };
  }
  const { errors = [], warnings = [], notices = [], ok = true } = result;
  return {
    ...result,
    errors: uniqueProblems(errors),
    warnings: uniqueProblems(warnings),
    notices,
    ok: ok && errors.length === 0,
  };
}

/** Throws anything but a fault in the user's files or options. */
export function problemsOf(error: unknown, cwd: string): readonly Problem[] {
  if (error instanceof CompileError) return error.problems;
  if (!(error instanceof OptionsError)) throw error;
  const config = nearestConfigFile(cwd);
  const place = config ? placeOfKey(config, error.key) : startOfFile(join(cwd, 'package.json'));
  return [{ code: 'invalid-option', place, message: error.reason }];
}
