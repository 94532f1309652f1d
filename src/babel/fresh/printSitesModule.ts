// The child process of `freshUnderJest`. It answers on a pipe of its own, since a user's hook may print.
import { createWriteStream } from 'node:fs';
import { messageOf } from '../../diagnostics/problem';
import { decodeRequest, type SitesRequest } from './loaderRequest';
import { planRequest, sitesModule } from './sitesModule';

const [file, request] = process.argv.slice(2) as [string, string];
try {
  const code = sitesModule(planRequest(file, decodeRequest(request) as SitesRequest, new Set()), {
    format: 'cjs',
    expectsMocks: true,
  });
  createWriteStream('', { fd: 3 }).end(code);
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
