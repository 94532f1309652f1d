import type { Problem, Remark } from '../diagnostics/problem';
import { shortPath } from '../disk/paths';
import type { CommandResult } from './CommandResult';

export interface ReportedPlace {
  /** From `cwd`, if it is below that. */
  file: string;
  line: number;
  column: number;
  message: string;
  /** Other places that take part. */
  related?: ReportedPlace[];
}

/** A problem as `--json` and `/api` give it. */
export interface ReportedProblem extends ReportedPlace {
  code: string;
}

/** A command's result, with its lists of problems as plain data. */
export type Reported<Result> = {
  [Key in keyof Result]: Result[Key] extends readonly Problem[] ? ReportedProblem[] : Result[Key];
};

export function reported<Result extends CommandResult & { kept?: readonly Problem[] }>(
  result: Result,
  cwd: string,
): Reported<Result> {
  const placeOf = ({ place: { file, line, column }, message, related }: Remark): ReportedPlace => ({
    file: shortPath(cwd, file),
    line,
    column,
    message,
    ...(related?.length && { related: related.map(placeOf) }),
  });
  const plain = (problems: readonly Problem[]) =>
    problems.map((problem) => ({ code: problem.code, ...placeOf(problem) }));
  const { errors, warnings, kept } = result;
  return {
    ...result,
    errors: plain(errors),
    warnings: plain(warnings),
    ...(kept && { kept: plain(kept) }),
  } as Reported<Result>;
}
