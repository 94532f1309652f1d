import { EXIT, UsageError, type Command } from './Command';
import { keepTypesUpdated, updateTypes } from '../declarations/updateTypes';

export const types: Command = {
  summary: "Write a declaration beside each GraphQL file, and with the option types, the project's types.",
  flags: {
    check: { description: 'Write nothing, and fail if a declaration is out of date.' },
    watch: { description: 'Write them again after each change.' },
  },

  run(scope, { check, watch }) {
    if (check && watch) throw new UsageError('--check and --watch cannot be used together.');
    if (!watch) return updateTypes(scope, { onlyChecks: Boolean(check) });
    keepTypesUpdated(scope, {});
    return EXIT.fine;
  },
};
