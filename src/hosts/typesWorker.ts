// The thread that a dev server starts for the option `types.watch`.
import { parentPort, workerData } from 'node:worker_threads';
import { keepTypesUpdated } from '../declarations/keepTypesUpdated';
import type { SourceScope } from '../project/scope';
import { printTypesResult } from '../terminal/printTypesResult';
import { Terminal } from '../terminal/Terminal';

const scope = workerData as SourceScope;
const terminal = new Terminal({ cwd: scope.cwd });
keepTypesUpdated(scope, {
  // A dev server has no use for a line that says that nothing was written.
  onUpdate: (result) =>
    result.written.length + result.removed.length > 0
      ? printTypesResult(result, {}, terminal)
      : terminal.printProblems(result),
  onFailure: (error) => terminal.printError(error),
});
// A message is heard only between two runs, so no file is left half written.
parentPort!.once('message', () => process.exit());
