const path = require('node:path');
const { PROJECT, compare, inFreshProcess, writeProject } = require('./support/measure');
const { printBars, printTable } = require('./support/report');

const MACROS = [require.resolve('babel-plugin-macros')];
const FIELDS = 'id name createdAt owner { id login avatarUrl(size: 64) } labels(first: 10) { nodes { id name color } }';

const IMPORTERS = {
  import: (file) => `import Q from './${file}';\nexport default Q;`,
  ours: (file) =>
    `import { loader } from 'babel-plugin-graphql-precompile/macro';\nexport default loader('./${file}');`,
  theirs: (file) => `import { loader } from 'graphql.macro';\nexport default loader('./${file}');`,
};

/** A fifth of the files are fragments, in chains of five. Each other file is a query on three of them. */
function writeTree(size) {
  const fragments = size / 5;
  const files = {};
  const importOf = (index) => `#import "../fragments/f${index}.graphql"\n`;
  for (let index = 0; index < fragments; index++) {
    const [head, spread] = index % 5 === 0 ? ['', ''] : [importOf(index - 1), `parent { ...F${index - 1} }`];
    files[`fragments/f${index}.graphql`] = `${head}fragment F${index} on Item { ${FIELDS} ${spread} }\n`;
  }
  for (let index = 0; index < size - fragments; index++) {
    const used = [0, 7, 13].map((offset) => (index + offset) % fragments);
    const body = `query Q${index}($id: ID!) { item(id: $id) { ${used.map((each) => `...F${each}`).join(' ')} } }\n`;
    files[`queries/q${index}.graphql`] = used.map(importOf).join('') + body;
    files[`byName/q${index}.graphql`] = body;
    files[`byName/import${index}.js`] = IMPORTERS.import(`q${index}.graphql`);
    for (const [kind, code] of Object.entries(IMPORTERS)) {
      files[`queries/${kind}${index}.js`] = code(`q${index}.graphql`);
    }
  }
  const cwd = writeProject(`tree${size}`, files);
  return (prefix, plugins) => {
    const scripts = Array.from({ length: size - fragments }, (_, index) => path.join(cwd, `${prefix}${index}.js`));
    return () => inFreshProcess('babelProcess.js', { cwd, files: scripts, plugins });
  };
}

/** Both files of each level import both of the next, so there are 2 ** levels paths to the last. */
function ladder(levels) {
  const files = { 'main.js': IMPORTERS.import('a0.graphql') };
  for (let level = 0; level < levels; level++) {
    const next = level + 1 < levels ? ['a', 'b'].map((side) => side + (level + 1)) : [];
    const imports = next.map((name) => `#import "./${name}.graphql"\n`).join('');
    const spreads = next.map((name) => `...${name}`).join(' ');
    for (const side of ['a', 'b']) {
      files[`${side}${level}.graphql`] = `${imports}fragment ${side}${level} on Item { ${FIELDS} ${spreads} }`;
    }
  }
  const cwd = writeProject(`ladder${levels}`, files);
  return () => inFreshProcess('babelProcess.js', { cwd, files: [path.join(cwd, 'main.js')], plugins: [PROJECT] });
}

function benchFiles() {
  const [small, large] = [500, 5000].map(writeTree);
  const byName = [[PROJECT, { fragments: 'fragments/*.graphql' }]];
  const rows = compare(3, {
    'babel-plugin-import-graphql, 500 files': small('queries/import', [require.resolve('babel-plugin-import-graphql')]),
    'graphql.macro, 500 files': small('queries/theirs', MACROS),
    'Our plugin, 500 files': small('queries/import', [PROJECT]),
    'Our macro, 500 files': small('queries/ours', MACROS),
    'Our plugin, 5,000 files': large('queries/import', [PROJECT]),
    'Our plugin with `fragments`, 500 files': small('byName/import', byName),
    'Our plugin with `fragments`, 5,000 files': large('byName/import', byName),
    'Ladder of 40 diamonds': ladder(40),
    'Ladder of 400 diamonds': ladder(400),
  });
  printTable('GraphQL files', { babelMs: 'Babel, ms', memoryMb: 'Peak memory, MB' }, rows);
  const [importGraphql, graphqlMacro, plugin, macro, tenfold, named, namedTenfold, low, high] = Object.values(rows);
  printBars([
    ['Plugin time / babel-plugin-import-graphql', plugin.babelMs / importGraphql.babelMs, 0.5],
    ['Plugin time / graphql.macro', plugin.babelMs / graphqlMacro.babelMs, 0.5],
    ['Macro time / graphql.macro', macro.babelMs / graphqlMacro.babelMs, 0.5],
    ['Time for 10 × the files', tenfold.babelMs / plugin.babelMs, 12],
    ['Memory for 10 × the files', tenfold.memoryMb / plugin.memoryMb, 12],
    ['Time for 10 × the files, with `fragments`', namedTenfold.babelMs / named.babelMs, 12],
    ['Time for 10 × the diamonds', high.babelMs / low.babelMs, 12],
  ]);
}

module.exports = benchFiles;
