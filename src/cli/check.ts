import { checkProject } from '../check/checkProject';
import type { CheckFlags } from '../project/commandTypes';
import { count } from '../util/count';
import { JSON_FLAG, type Command } from './Command';

const COST_OF_KEPT_TAGS =
  'Even one tag that is left to run time keeps its parser in the bundle. With Apollo Client that is about 8 kB gzipped, which can undo the whole gain in size.\n';

export const check: Command<CheckFlags & { json?: boolean }> = {
  summary: 'Report every error, names reused with different bodies, and what is left to run time.',
  flags: {
    json: JSON_FLAG,
    strict: { description: 'Fail on a warning too.' },
    allowReusedNames: { description: 'Let two different operations or fragments have one name.' },
  },
  run(scope, flags, terminal) {
    const result = checkProject(scope, flags);
    const { files, errors, warnings, kept, unvalidated } = result;
    if (flags.json) {
      terminal.printJson(result);
    } else {
      terminal.printProblems(result);
      if (kept.length > 0) terminal.warn(COST_OF_KEPT_TAGS);
      const counts = `${count(errors.length, 'error')}, ${count(warnings.length, 'warning')}, ${count(kept.length, 'tag')} left to run time`;
      const caution =
        unvalidated > 0
          ? ` No schema was used for ${count(unvalidated, 'document')}, so a wrong field there is not found.`
          : '';
      terminal.log(`Checked ${count(files, 'file')}: ${counts}.${caution}`);
    }
    return result.ok;
  },
};
