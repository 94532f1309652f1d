// Jest's newest version does not load under Wine, so these use Node's own runner. `npm run test:windows` starts them.
require('node:assert').equal(process.platform, 'win32');
require('./cli.cjs');
require('./hosts.cjs');
