import { keepTypesUpdated } from '../declarations/keepTypesUpdated';
import { updateTypes, type TypesResult } from '../declarations/updateTypes';
import { UsageError } from '../diagnostics/UsageError';
import type { TypesFlags } from '../project/commandTypes';
import { printTypesResult } from '../terminal/printTypesResult';
import type { Command } from './Command';

export const types: Command<TypesFlags & { watch?: boolean }> = {
  summary: "Write a declaration beside each GraphQL file, and with the option types, the project's types.",
  flags: {
    check: { description: 'Write nothing, and fail if a declaration is out of date.' },
    watch: { description: 'Write them again after each change.' },
  },
  run(scope, flags, terminal) {
    if (flags.check && flags.watch) throw new UsageError('--check and --watch cannot be used together.');
    const print = (result: TypesResult) => printTypesResult(result, flags, terminal);
    if (flags.watch) {
      keepTypesUpdated(scope, { onUpdate: print, onFailure: (error) => terminal.printError(error) });
      return true;
    }
    const result = updateTypes(scope, flags);
    print(result);
    return result.ok;
  },
};
