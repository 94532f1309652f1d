import type { Problem, Remark } from '../diagnostics/problem';
import { shortPath } from '../disk/paths';
import type { CommandResult, Reported, ReportedPlace } from './commandTypes';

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
    problems.map((problem) => ({ code: problem.code, ...placeOf(problem), ...problem.details }));
  const { errors, warnings, kept } = result;
  return {
    ...result,
    errors: plain(errors),
    warnings: plain(warnings),
    ...(kept && { kept: plain(kept) }),
  } as Reported<Result>;
}
