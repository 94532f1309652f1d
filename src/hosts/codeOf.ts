import { printWarning } from '../diagnostics/printWarning';
import { messageOf } from '../diagnostics/problem';
import type { ModuleResult } from '../project/compileModule';

/** For a host that takes nothing but code: an error is thrown, and warnings are printed. */
export function codeOf({ output, error, warnings }: ModuleResult, unchanged = ''): string {
  if (error) throw error;
  warnings.forEach(printWarning);
  return output?.code ?? unchanged;
}

/** All that a host would run or show of a module. Undefined if the module stays as it is. */
export function fingerprintOf({ output, error }: ModuleResult): string | undefined {
  return error ? messageOf(error) : output?.code;
}
