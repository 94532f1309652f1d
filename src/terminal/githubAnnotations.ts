import { canonical, relativePath } from '../disk/paths';
import type { ProblemLists } from './describeProblems';

const COMMANDS = { errors: 'error', warnings: 'warning', kept: 'notice' } as const;

/** One workflow command for each problem, which GitHub shows at its line of a pull request. */
export function githubAnnotations(lists: ProblemLists, workspace: string): string[] {
  const root = canonical(workspace);
  return (['errors', 'warnings', 'kept'] as const).flatMap((list) =>
    (lists[list] ?? []).map(({ code, message, place: { file, line, column } }) => {
      const path = escapeProperty(relativePath(root, file));
      return `::${COMMANDS[list]} file=${path},line=${line},col=${column},title=${code}::${escapeData(message)}`;
    }),
  );
}

/** The runner obeys a line that starts with `::`, and `##[` anywhere. A zero-width space keeps users' text as text. */
export function withoutWorkflowCommands(text: string): string {
  return text.replace(/^[\s\x85]*:(?=:)|##(?=\[)/gm, '$&\u200B');
}

function escapeData(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

function escapeProperty(text: string): string {
  return text.replace(/[%\r\n:,]/g, encodeURIComponent);
}
