const { createHash } = require('node:crypto');
const path = require('node:path');
const { buildSchema } = require('graphql');
const { installTools } = require('../scripts/download');
const { seededOperations } = require('../scripts/seededOperations');
const { githubSchema } = require('./support/githubSchema');
const { CLI, compare, wholeProcess, writeProject } = require('./support/measure');
const { printBars, printTable } = require('./support/report');

const RELEASES = 20;
const OURS = [CLI, 'compat', 'releases', '--schema', 'schema.graphql', '--before', 'before.graphql'];

/** Each release drops the oldest tenth of the last one's operations, and adds as many. */
function writeReleases(size) {
  const sdl = githubSchema();
  const step = size / 10;
  const texts = seededOperations(buildSchema(sdl, { assumeValid: true }), {
    seed: 1,
    count: size + (RELEASES - 1) * step,
  });
  const entries = texts.map((text) => [createHash('sha256').update(text).digest('hex'), text]);
  const files = { 'before.graphql': sdl, 'schema.graphql': `${sdl}\nextend type User { nickname: String }\n` };
  for (let release = 0; release < RELEASES; release++) {
    files[`releases/${release}.json`] = JSON.stringify(
      Object.fromEntries(entries.slice(release * step).slice(0, size)),
    );
  }
  texts.forEach((text, index) => (files[`distinct/${index}.graphql`] = text));
  return writeProject(`releases${size}`, files);
}

function benchCompat() {
  const tools = installTools('inspector', ['graphql@16', '@graphql-inspector/cli@7.0.0']);
  const inspector = path.join(tools, 'node_modules/.bin/graphql-inspector');
  const [small, large] = [1000, 10_000].map(writeReleases);
  const rows = compare(3, {
    '`graphql-inspector validate`': wholeProcess(
      // Its search for repeated fragment names is cubic, and is no part of what we compare.
      [inspector, 'validate', 'distinct/*.graphql', 'schema.graphql', '--noStrictFragments'],
      small,
    ),
    'Ours, 1,000 operations a release': wholeProcess(OURS, small),
    'Ours, 10,000 operations a release': wholeProcess(OURS, large),
  });
  printTable('compat', { processMs: 'Whole process, ms', memoryMb: 'Peak memory, MB' }, rows);
  const [peer, ours, tenfold] = Object.values(rows);
  printBars([
    ['Time / graphql-inspector', ours.processMs / peer.processMs, 0.7],
    ['Time for 10 × the operations', tenfold.processMs / ours.processMs, 12],
  ]);
}

module.exports = benchCompat;
