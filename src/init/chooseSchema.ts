import { isRuleCode } from '../diagnostics/codes';
import type { Problem } from '../diagnostics/problem';
import { findFiles } from '../disk/glob';
import { isOutside, relativePath } from '../disk/paths';
import type { Options } from '../options/Options';
import type { SourceScope } from '../project/scope';
import { packageFolderOf } from '../resolve/packages';
import { count } from '../util/count';
import { ambiguousFinding, CONFIG_NAME, type Finding } from './Finding';
import type { NamedApi } from './namedApis';
import { errorsAdded, tryOptions, type Trial } from './trial';

/** The one under which the fewest documents have errors. Those become warnings, since the documents work today. */
export function chooseSchema(
  candidates: readonly NamedApi[],
  scope: SourceScope,
  options: Options,
  before: Trial,
): Finding {
  const tried = candidates.map(({ sources }) => {
    const answer: Options = { schema: sources.length > 1 ? sources : sources[0] };
    const trial = tryOptions(scope, { ...options, ...answer, persist: true });
    const errors = errorsAdded(before.errors, trial.errors).filter(({ code }) => isRuleCode(code));
    return { answer, files: findFiles({ cwd: scope.cwd, patterns: sources }), errors };
  });
  const fewest = tried.filter(({ errors }) => errors.length === Math.min(...tried.map((each) => each.errors.length)));
  // More files are no better if they change nothing.
  const [first, ...rivals] = fewest.filter(
    ({ files }) =>
      !fewest.some((other) => other.files.length < files.length && other.files.every((file) => files.includes(file))),
  );
  if (rivals.length > 0) {
    return ambiguousFinding(
      'the schema',
      [first!, ...rivals].map(({ answer }) => answer),
    );
  }
  const { answer, errors } = first!;
  if (errors.length === 0) return { options: answer };
  return { options: { ...answer, severity: { schema: 'warn' } }, notes: [describeErrors(errors, before, scope.cwd)] };
}

function describeErrors(errors: readonly Problem[], { rootFields }: Trial, cwd: string): string {
  const head = `The documents have ${count(errors.length, 'error')} under this schema`;
  const folders = [...new Set(errors.map(({ place }) => packageFolderOf(place.file) ?? cwd))];
  const areElsewhere =
    folders.every((folder) => isOutside(folder, cwd) && !isOutside(cwd, folder)) &&
    rootFields.some(({ file }) => folders.every((folder) => isOutside(folder, file)));
  if (!areElsewhere) {
    return `${head}, which may be behind the server's. So "severity" makes such errors warnings. Once check shows none, remove it.`;
  }
  const list = folders
    .map((folder) => relativePath(cwd, folder))
    .sort()
    .join(', ');
  return `${head}, so "severity" makes such errors warnings. All of them are in these packages: ${list}
If those are for another API, give each a ${CONFIG_NAME} of its own, even just {}. Then remove "severity", so that a wrong query fails the build.`;
}
