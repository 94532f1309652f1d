import http from 'node:http';

export const search = (params) =>
  `?${new URLSearchParams(Object.entries(params).map(([name, value]) => [name, typeof value === 'string' ? value : JSON.stringify(value)]))}`;
export const get = (params) => ({ method: 'GET', path: typeof params === 'string' ? params : search(params) });
export const post = (body, more) => ({
  method: 'POST',
  type: 'application/json',
  body: typeof body === 'string' ? body : JSON.stringify(body),
  ...more,
});

/** Not `fetch`, which refuses to send some of these. */
export function send(origin, { method, path = '', type, body, headers: more }) {
  const headers = {
    ...(type && { 'content-type': type }),
    ...(body && { 'content-length': Buffer.byteLength(body) }),
    ...more,
  };
  return new Promise((resolve, reject) => {
    const request = http.request(
      origin,
      { method, path: `/graphql${path}`, headers, agent: false },
      async (response) => {
        const text = Buffer.concat(await response.toArray()).toString();
        resolve({
          status: response.statusCode,
          headers: response.headers,
          text,
          json: /^[[{]/.test(text) ? JSON.parse(text) : undefined,
        });
      },
    );
    request.on('error', reject).end(body);
  });
}
