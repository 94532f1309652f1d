import { once } from 'node:events';
import { createServer } from 'node:http';
import { createYoga } from 'graphql-yoga';
import { schema } from '../../examples/server';
import { atEnd } from './cleanUp';

export { schema };

export function yoga() {
  return createYoga({ schema, logging: false, batching: true });
}

/** Serves on loopback until the end of the test file. Returns the origin. */
export async function listen(handler) {
  const server = createServer(handler).listen(0, '127.0.0.1');
  await once(server, 'listening');
  atEnd(() => {
    server.closeAllConnections();
    server.close();
  });
  return `http://127.0.0.1:${server.address().port}`;
}

/** Runs `action`, and gives its result with the parameters of each request that it made. */
export async function recordRequests(action) {
  const spy = jest.spyOn(globalThis, 'fetch');
  try {
    const result = await action();
    const requests = spy.mock.calls.map(([url, { body }]) =>
      body ? JSON.parse(body) : Object.fromEntries(new URL(url).searchParams),
    );
    return { result, requests };
  } finally {
    spy.mockRestore();
  }
}
