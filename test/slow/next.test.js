import { expectTyped, testExample } from '../support/example';

const NEXT = 'node_modules/next/dist/bin/next';
const listening = (port) => ['--hostname', '127.0.0.1', '--port', port];

const app = testExample(
  'next',
  ['--turbopack', '--webpack'].map((name) => ({
    name,
    build: [NEXT, 'build', name],
    out: '.next/static',
    start: (port) => [NEXT, 'start', ...listening(port)],
    serve: (port) => [NEXT, 'dev', name, ...listening(port)],
  })),
);

test.each(['src/BookList.tsx', 'src/app/page.tsx'])('the results in %s have types', (file) => expectTyped(app(), file));
