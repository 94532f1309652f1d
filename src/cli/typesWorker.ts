// The thread that a dev server starts for the option `types.watch`.
import { parentPort, workerData } from 'node:worker_threads';
import type { SourceScope } from './scope';
import { keepTypesUpdated } from './updateTypes';

keepTypesUpdated(workerData as SourceScope, { isQuiet: true });
// A message is heard only between two runs, so no file is left half written.
parentPort!.once('message', () => process.exit());
