import { formatPlace } from '../diagnostics/place';
import { CompileError, formatProblem, messageOf, uniqueProblems, type Problem } from '../diagnostics/problem';
import { aliasNameOf } from '../resolve/packages';
import { isPath } from '../resolve/resolveFile';
import { withShortPaths } from './report';

export type Severity = 'kept' | 'warning' | 'error';
export type Report = Partial<Record<Severity, readonly Problem[]>>;

interface Group {
  readonly severity: Severity;
  readonly problems: Problem[];
}

const SEVERITIES = ['kept', 'warning', 'error'] as const;
const PLACES_SHOWN = 4;
/** A report that is longer than this with its code frames goes without them. */
const MAX_LINES = 70;

let isVerbose = false;

export function setVerbose(value: boolean): void {
  isVerbose = value;
}

/** Prints each cause once, with its first few places. Errors come last, where they are seen. */
export function printProblems(report: Report): void {
  const groups = groupsOf(report);
  const isLarge = ({ problems }: Group) => !isVerbose && problems.length >= (aliasOf(problems[0]!) ? 2 : PLACES_SHOWN);
  const large = new Map(groups.filter(isLarge).flatMap((group) => group.problems.map((each) => [each, group])));
  // A few problems are each told in full, in the order of their files.
  const told = SEVERITIES.flatMap((severity) =>
    uniqueProblems(report[severity] ?? []).flatMap((problem) => {
      const group = large.get(problem) ?? { severity, problems: [problem] };
      return group.problems[0] === problem ? group : [];
    }),
  );
  // A frame takes long to draw, and no more than these could fit.
  const full = (isVerbose ? told : told.slice(0, MAX_LINES)).map((group) => describe(group, true));
  const fits = isVerbose || full.join('\n\n').split('\n').length <= MAX_LINES;
  for (const text of fits ? full : groups.map((group) => describe(group, false))) console.error(`${text}\n`);
}

export function printError(error: unknown): void {
  if (error instanceof CompileError) printProblems({ error: error.problems });
  else console.error(messageOf(error));
}

/** For lines that need no explanation. */
export function printList(lines: readonly string[], print: (line: string) => void): void {
  const shown = isVerbose ? lines : lines.slice(0, 10);
  shown.forEach((line) => print(line));
  if (shown.length < lines.length) print(`And ${lines.length - shown.length} more. --verbose lists all.`);
}

function groupsOf(report: Report): Group[] {
  const groups = new Map<string, Group>();
  for (const severity of SEVERITIES.toReversed()) {
    for (const problem of uniqueProblems(report[severity] ?? [])) {
      // One missing alias leads to errors, to warnings and to tags that are kept.
      const alias = isVerbose ? undefined : aliasOf(problem);
      const key = alias ?? `${severity} ${kindOf(problem)}`;
      if (!groups.has(key)) groups.set(key, { severity, problems: [] });
      groups.get(key)!.problems.push(problem);
    }
  }
  return SEVERITIES.flatMap((severity) => [...groups.values()].filter((group) => group.severity === severity));
}

/** What messages of one kind have in common: their words, without the names in them. */
function kindOf({ message }: Problem): string {
  return / is deprecated\./.test(message)
    ? 'deprecated'
    : message.split('\n')[0]!.replace(/"[^"]*"|\S*[/\\]\S+| Did you mean .*?\?/g, '');
}

function aliasOf({ lack }: Problem): string | undefined {
  return lack?.kind === 'import' && !isPath(lack.specifier) ? aliasNameOf(lack.specifier) : undefined;
}

function describe({ severity, problems }: Group, hasFrames: boolean): string {
  const [first, ...others] = problems.slice(0, PLACES_SHOWN).map(withShortPaths) as [Problem, ...Problem[]];
  const message = `${severity}: ${(others.length > 0 && commonAdvice(first)) || first.message}`;
  const head = formatProblem(hasFrames ? { ...first, message } : withoutFrames({ ...first, message }));
  if (others.length === 0) return head;
  const lines = others.map(({ place, message: own, lack }) => {
    const detail = lack
      ? `"${lack.kind === 'import' ? lack.specifier : lack.name}"`
      : own !== first.message && /^.*?(?:\.(?= )|$)/m.exec(own)![0];
    return `  ${formatPlace(place)}${detail ? `: ${detail}` : ''}`;
  });
  const rest = problems.length - 1 - others.length;
  const ending = rest > 0 ? [`  And ${rest} more. --verbose lists all.`] : [];
  return [head, `This is in ${problems.length} places. Also at:`, ...lines, ...ending].join('\n');
}

/** One way out for a whole group, in place of the ways out for one place. */
function commonAdvice(problem: Problem): string | undefined {
  const { lack } = problem;
  if (lack?.kind === 'fragment') {
    return `Unknown fragment "${lack.name}". To have fragments found by name, list their files in the option "fragments". "graphql-precompile init" works that out.`;
  }
  const alias = aliasOf(problem);
  if (lack === undefined || alias === undefined) return undefined;
  return `"${lack.specifier}" is not found. If "${alias}" is a package, install it. If it is an alias, add it to the option resolve.alias. "graphql-precompile init" works that out.`;
}

function withoutFrames({ place, message, related }: Problem): Problem {
  return { message, place: { ...place, code: undefined }, related: related?.slice(0, 2).map(withoutFrames) };
}
