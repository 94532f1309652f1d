import type { TypesResult } from '../declarations/updateTypes';
import type { TypesFlags } from '../project/commandTypes';
import { count, tally } from '../util/count';
import type { Terminal } from './Terminal';

/** For the command, and for a dev server that keeps the types fresh. */
export function printTypesResult(result: TypesResult, { check }: TypesFlags, terminal: Terminal): void {
  const { files, written, removed, untyped } = result;
  const errors = result.errors.filter(({ code }) => code !== 'out-of-date');
  const removals = removed.length > 0 ? `, ${removed.length} ${check ? 'left over' : 'removed'}` : '';
  terminal.printProblems(result);
  if (!check) terminal.printList(removed.map((path) => `${path} was left over, and is removed.`));
  terminal.log(
    `${count(files, 'file')}: ${count(written.length, 'declaration')} ${check ? 'out of date' : 'written'}${removals}.` +
      (errors.length > 0 ? ` ${count(errors.length, 'error')}.` : '') +
      (untyped.length > 0 ? ` Documents that get no types: ${tally(untyped)}.` : ''),
  );
}
