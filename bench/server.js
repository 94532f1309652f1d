const assert = require('node:assert/strict');
const { createHash } = require('node:crypto');
const { persistedDocuments } = require('../dist/server');
const { median } = require('./support/basics');
const { printBars, printTable } = require('./support/report');

const REQUESTS = 20_000;

/** Calls the middleware directly, so that no network time hides its own. The same 100 ids are asked of every size. */
function timerFor(size) {
  const texts = Array.from({ length: size }, (_, index) => `query Q${index}{item(id:${index}){id}}`);
  const ids = texts.map((text) => createHash('sha256').update(text).digest('hex'));
  const middleware = persistedDocuments({ manifest: Object.fromEntries(ids.map((id, index) => [id, texts[index]])) });
  return async () => {
    const start = performance.now();
    for (let count = 0; count < REQUESTS; count++) {
      const index = (count % 100) * (size / 100);
      const request = {
        method: 'POST',
        url: '/',
        headers: { 'content-type': 'application/json' },
        body: { documentId: ids[index] },
      };
      await new Promise((next) => middleware(request, {}, next));
      assert.equal(request.body.query, texts[index]);
    }
    return ((performance.now() - start) * 1000) / REQUESTS;
  };
}

async function benchServer() {
  const timers = [100, 100_000].map(timerFor);
  const samples = [[], []];
  for (let round = 0; round < 9; round++) {
    for (const [index, time] of timers.entries()) samples[index].push(await time());
  }
  const [small, large] = samples.map(median);
  printTable(
    'Middleware',
    { micros: 'Per request, µs' },
    { '100 entries': { micros: small }, '100,000 entries': { micros: large } },
  );
  printBars([['Time for 1,000 × the entries', large / small, 1.25]]);
}

module.exports = benchServer;
