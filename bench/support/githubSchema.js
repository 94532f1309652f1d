const fs = require('node:fs');
const path = require('node:path');
const { download } = require('../../scripts/download');

function githubSchema(version = '16.0.0') {
  return fs.readFileSync(path.join(download('@octokit/graphql-schema', version), 'schema.graphql'), 'utf8');
}

module.exports = { githubSchema };
