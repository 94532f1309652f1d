import { setFlagsFromString } from 'node:v8';
import { main } from './main';

// A command ends before V8's costliest optimisation pays for itself. On Node 20 and two cores, `types` gains 15%.
setFlagsFromString('--no-turbo-inlining');

// A reader such as `head` may close the pipe early, which is no fault.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') throw error;
  });
}

void Promise.resolve(main(process.argv.slice(2))).then((code) => (process.exitCode = code));
