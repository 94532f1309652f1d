// The child process of `freshUnderJest`. It answers on a pipe of its own, since a user's hook may print.
import { createWriteStream } from 'node:fs';
import { messageOf } from '../../diagnostics/problem';
import { decodeRequest, type SitesRequest } from './loaderRequest';
import { compileSites } from './sitesModule';

const [file, request] = process.argv.slice(2) as [string, string];
try {
  const style = { format: 'cjs', expectsMocks: true } as const;
  const { output, error } = compileSites(file, decodeRequest(request) as SitesRequest, () => style);
  if (error) throw error;
  createWriteStream('', { fd: 3 }).end(output);
} catch (error) {
  console.error(messageOf(error));
  process.exitCode = 1;
}
