import { uniqueProblems } from '../diagnostics/problem';
import { UsageError } from '../diagnostics/UsageError';
import { CONFIG_NAME } from '../init/Finding';
import { initProject, type InitFlags, type InitResult } from '../init/initProject';
import { printOptions } from '../init/printOptions';
import { count, tally } from '../util/count';
import type { Command } from './Command';

export const init: Command<InitFlags> = {
  summary: `Look at the project, and write ${CONFIG_NAME}.`,
  operands: '',
  flags: {
    persist: { description: "Add ids, in the format that the project's client needs." },
    replaceGenerator: {
      description: "Set the option types to match GraphQL Code Generator's config, and say what to delete.",
    },
  },
  run(scope, flags, terminal) {
    if (scope.globs.length > 0) throw new UsageError('init takes no files. Run it in the folder of the project.');
    const result = initProject(scope, flags);
    const { errors, warnings, forms, kept } = result.trial;
    terminal.printProblems({ errors: uniqueProblems([...result.obstacles, ...errors]), warnings });
    const paragraphs = [
      describeConfig(result, terminal.shortPath(result.configFile)),
      ...result.notes,
      `Found ${count(forms.length, 'document')}${forms.length > 0 ? `: ${tally(forms)}` : ''}. ${count(kept.length, 'tag')} ${kept.length === 1 ? 'is' : 'are'} left to run time.`,
      ...result.setUp,
      ['Next:', ...result.next.map((each) => `npx graphql-precompile ${each}`)].join('\n  '),
    ];
    terminal.log(paragraphs.join('\n\n'));
    return true;
  },
};

function describeConfig({ config, added }: InitResult, file: string): string {
  const options = printOptions(added);
  if (config === 'written') return `Wrote ${file}:\n${options}`;
  if (config === 'edited') return `Set in ${file}:\n${options}`;
  const head = `${file} is there already, and is left as it is.`;
  const caution = added.persist ? '\nIf yours has "persist", keep that as it is, or your ids may change.' : '';
  if (config === 'unread') return `${head} It is code, so it was not read. A new one would have:\n${options}${caution}`;
  return Object.keys(added).length === 0
    ? `${head} There is nothing to add.`
    : `${head} This would be added:\n${options}`;
}
