import { levelOf, type Severity } from './codes';
import type { Problem } from './problem';

/** Sorts problems into errors and warnings, as the option `severity` says. */
export class Report {
  readonly errors: Problem[] = [];
  readonly warnings: Problem[] = [];

  /** `byDefault` is the level of those whose code the user has not set. */
  add(problems: Iterable<Problem>, byDefault: 'error' | 'warn', { severity }: { severity: Severity }): this {
    for (const problem of problems) {
      const level = levelOf(problem.code, severity) ?? byDefault;
      if (level !== 'off') (level === 'error' ? this.errors : this.warnings).push(problem);
    }
    return this;
  }
}
