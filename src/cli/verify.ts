import type { VerifyFlags } from '../project/commandTypes';
import { count } from '../util/count';
import { verifyBuild } from '../verify/verifyBuild';
import type { Command } from './Command';

export const verify: Command<VerifyFlags> = {
  summary: 'Check that every id in the built JavaScript is in the manifest, and that no listed operation lacks its id.',
  operands: 'DIR',
  flags: { manifest: { argument: 'FILE', isRequired: true, description: 'The manifest that the server will have.' } },
  run(scope, flags, terminal) {
    const result = verifyBuild(scope, flags);
    const { files, ids, unlisted } = result;
    terminal.printProblems(result);
    if (ids.length > 0) {
      terminal.log(
        `${count(ids.length, 'id')} in ${count(files, 'file')}: ${unlisted.length} not in ${terminal.shortPath(flags.manifest)}.`,
      );
    }
    return result.ok;
  },
};
