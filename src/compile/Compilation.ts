import { formatProblem, uniqueProblems, type Problem } from '../diagnostics/problem';
import { Linker } from '../link/Linker';
import { IdRegistry } from '../persist/IdRegistry';
import type { FinalDocument } from './FinalDocument';

/** The state of compiling one file: what is linked, and what came of it. */
export class Compilation extends Linker {
  readonly ids = new IdRegistry();
  readonly documents: FinalDocument[] = [];
  readonly warnings: Problem[] = [];

  reportWarnings(warn = (message: string) => console.warn(`Warning: ${message}`)): void {
    for (const warning of uniqueProblems(this.warnings)) warn(formatProblem(warning));
  }
}
