import { formatPlace } from '../diagnostics/place';
import { formatProblem, type Problem, type Remark } from '../diagnostics/problem';
import { shortPath } from '../disk/paths';
import { aliasNameOf } from '../resolve/packages';
import { isPath } from '../resolve/resolveFile';

/** Errors come last, where they are seen. */
const LABELS = { kept: 'kept', warnings: 'warning', errors: 'error' } as const;
type List = keyof typeof LABELS;
const LISTS = Object.keys(LABELS) as List[];

export type ProblemLists = Partial<Record<List, readonly Problem[]>>;

/** Problems with one cause. */
interface Group {
  readonly list: List;
  readonly problems: Problem[];
}

const PLACES_SHOWN = 4;

/** A report that is longer than this with its code frames goes without them. */
const MAX_LINES = 70;

/** A paragraph for each cause, with its first few places. */
export function describeProblems(lists: ProblemLists, { cwd, verbose }: { cwd: string; verbose?: boolean }): string[] {
  const groups = verbose ? [] : groupByCause(lists);
  const isLarge = ({ problems }: Group) => problems.length >= (missingAlias(problems[0]!) ? 2 : PLACES_SHOWN);
  const largeGroupOf = new Map(groups.filter(isLarge).flatMap((group) => group.problems.map((each) => [each, group])));
  // A few problems are each told in full, in the order of their files.
  const told = LISTS.flatMap((list) =>
    (lists[list] ?? []).flatMap((problem) => {
      const group = largeGroupOf.get(problem) ?? { list, problems: [problem] };
      return group.problems[0] === problem ? group : [];
    }),
  );
  // A frame takes long to draw, and no more than these could fit.
  const framed = (verbose ? told : told.slice(0, MAX_LINES)).map((group) => describeGroup(group, cwd, true));
  const fits = verbose || framed.join('\n\n').split('\n').length <= MAX_LINES;
  return fits ? framed : groups.map((group) => describeGroup(group, cwd, false));
}

function groupByCause(lists: ProblemLists): Group[] {
  const groups = new Map<string, Group>();
  for (const list of LISTS.toReversed()) {
    for (const problem of lists[list] ?? []) {
      // One missing alias leads to errors, to warnings and to tags that are kept.
      const key = missingAlias(problem) ?? `${list} ${problem.code} ${problem.missing?.kind}`;
      if (!groups.has(key)) groups.set(key, { list, problems: [] });
      groups.get(key)!.problems.push(problem);
    }
  }
  return LISTS.flatMap((list) => [...groups.values()].filter((group) => group.list === list));
}

function missingAlias({ missing }: Problem): string | undefined {
  return missing?.kind === 'import' && !isPath(missing.specifier) ? aliasNameOf(missing.specifier) : undefined;
}

function describeGroup({ list, problems }: Group, cwd: string, hasFrames: boolean): string {
  const shown = <Each extends Remark>(remark: Each): Each => ({
    ...remark,
    place: {
      ...remark.place,
      file: shortPath(cwd, remark.place.file),
      fileText: hasFrames ? remark.place.fileText : undefined,
    },
    related: remark.related?.slice(0, hasFrames ? Infinity : 2).map(shown),
  });
  const [first, ...others] = examplesOf(problems).map(shown) as [Problem, ...Problem[]];
  const head = formatProblem({
    ...first,
    message: `${LABELS[list]}: ${(others.length > 0 && commonAdvice(first)) || first.message}`,
  });
  if (others.length === 0) return head;
  const lines = others.map(({ place, message, missing }) => {
    const name = missing && `"${missing.kind === 'import' ? missing.specifier : missing.name}"`;
    const detail = name ?? (message !== first.message && message.replaceAll('\n', ' '));
    return `  ${formatPlace(place)}${detail ? `: ${detail}` : ''}`;
  });
  const rest = problems.length - 1 - others.length;
  const ending = rest > 0 ? [`  And ${rest} more. --verbose lists all.`] : [];
  return [head, `This is in ${problems.length} places. Also at:`, ...lines, ...ending].join('\n');
}

/** A few of them. Those that say something new come first. */
function examplesOf(problems: readonly Problem[]): Problem[] {
  const said = new Set<string>();
  const distinct = problems.filter(({ message }) => !said.has(message) && said.add(message));
  return [...new Set([...distinct, ...problems])].slice(0, PLACES_SHOWN);
}

/** One way out for a whole group, in place of the ways out for one place. */
function commonAdvice(problem: Problem): string | undefined {
  const { missing } = problem;
  if (missing?.kind === 'fragment') {
    return `Unknown fragment "${missing.name}". To have fragments found by name, list their files in the option "fragments". "graphql-precompile init" works that out.`;
  }
  const alias = missingAlias(problem);
  if (missing === undefined || alias === undefined) return undefined;
  return `"${missing.specifier}" is not found. If "${alias}" is a package, install it. If it is an alias, add it to the option resolve.alias. "graphql-precompile init" works that out.`;
}
