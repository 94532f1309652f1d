import { UsageError } from '../diagnostics/UsageError';
import { DEFAULT_SECONDS, downloadSchema, type DownloadFlags } from '../download/downloadSchema';
import { isUrl } from '../util/isUrl';
import type { Command } from './Command';

export const schema: Command<Omit<DownloadFlags, 'url' | 'timeout'> & { timeout?: string }> = {
  summary: "Download a server's schema as SDL.",
  operands: 'URL',
  flags: {
    out: { argument: 'FILE', isRequired: true, description: 'Where to write it.' },
    header: { argument: '"NAME: VALUE"', isRepeatable: true, description: 'A header to send. Give it once for each.' },
    sort: { description: "Sort by name, so that the server's order does not matter." },
    basic: { description: 'Ask only for what every server has.' },
    timeout: { argument: 'SECONDS', description: `How long to wait in all. Default: ${DEFAULT_SECONDS}.` },
  },
  async run(scope, flags, terminal) {
    // No message repeats an argument, since a header that lacks its quotes leaves its value among them.
    const [url = '', another] = scope.globs;
    if (another !== undefined || !isUrl(url) || !URL.canParse(url)) {
      throw new UsageError('One URL that starts with http:// or https:// is required. Put each header in quotes.');
    }
    const result = await downloadSchema(scope, { ...flags, url, timeout: Number(flags.timeout ?? DEFAULT_SECONDS) });
    const out = terminal.shortPath(flags.out);
    terminal.printProblems(result);
    if (result.ok) terminal.log(result.written ? `Wrote ${out}.` : `${out} is up to date.`);
    else terminal.warn(`${out} was not written.`);
    return result.ok;
  },
};
