// The thread that a dev server starts for the option `types.watch`.
import { parentPort, workerData } from 'node:worker_threads';
import type { SourceScope } from '../project/scope';
import { keepTypesUpdated } from '../declarations/updateTypes';

keepTypesUpdated(workerData as SourceScope, { isQuiet: true });
// A message is heard only between two runs, so no file is left half written.
parentPort!.once('message', () => process.exit());
