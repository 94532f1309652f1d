import { printWarning } from '../diagnostics/printWarning';
import type { ModuleResult } from '../project/compileModule';

/** For a host that takes nothing but code: an error is thrown, and warnings are printed. */
export function codeOf({ output, error, warnings }: ModuleResult, unchanged = ''): string {
  if (error) throw error;
  warnings.forEach(printWarning);
  return output?.code ?? unchanged;
}
