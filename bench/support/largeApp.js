// 5,000 TSX components in 500 folders. 100 have a fragment, and 400 have a query that interpolates one of those.
const fs = require('node:fs');
const path = require('node:path');
const { writeProject } = require('./measure');

const COUNT = 5000;
const TYPES = 100;
const range = (length) => Array.from({ length }, (_, index) => index);
const pathOf = (index) => `part${Math.floor(index / 10)}/View${index}`;

const SCHEMA = [
  `type Query { ${range(TYPES)
    .map((type) => `item${type}(id: ID!, first: Int): Item${type}`)
    .join('\n')} }`,
  'type Person { id: ID! name: String! email: String avatar(size: Int): String }',
  ...range(TYPES).map(
    (type) =>
      `type Item${type} { id: ID! title: String! summary: String price: Float tags: [String!]! owner: Person createdAt: String }`,
  ),
].join('\n');

/** Relay has a tag of its own, finds fragments by name, and wants each name to start with its module's. */
function graphqlOf(index, forRelay) {
  if (index % 10 !== 0) return { head: '', body: '' };
  const owner = index - (index % 50);
  const type = owner / 50;
  const [tag, head] = forRelay
    ? ['graphql', "import { graphql } from 'react-relay';\n"]
    : ['gql', "import gql from 'graphql-tag';\n"];
  if (index === owner) {
    const text = `fragment View${index}_item on Item${type} {\n    id\n    title\n    tags\n    owner {\n      id\n      name\n      avatar(size: 48)\n    }\n  }`;
    return { head, body: `export const FRAGMENT${index} = ${tag}\`\n  ${text}\n\`;\nregister(FRAGMENT${index});\n` };
  }
  const text = `query View${index}Query($id: ID!) {\n    item${type}(id: $id, first: ${index}) {\n      summary\n      price\n      createdAt\n      ...View${owner}_item\n    }\n  }`;
  return {
    head: forRelay ? head : `${head}import { FRAGMENT${owner} } from '../${pathOf(owner)}';\n`,
    body: `const QUERY = ${tag}\`\n  ${text}\n${forRelay ? '' : `  \${FRAGMENT${owner}}\n`}\`;\nregister(QUERY);\n`,
  };
}

function component(index, forRelay) {
  const { head, body } = graphqlOf(index, forRelay);
  const hasChild = index % 10 !== 9;
  return `import { useState } from 'react';
import { register, useItems } from 'data';
${head}${hasChild ? `import { View${index + 1} } from './View${index + 1}';\n` : ''}
${body}
interface Props {
  title: string;
  onPick?: (id: string) => void;
}

export function View${index}({ title, onPick }: Props) {
  const [isOpen, setOpen] = useState<boolean>(false);
  const items: { id: string; label: string }[] = useItems(${index});
  return (
    <section className="view-${index}">
      <h2 onClick={() => setOpen(!isOpen)}>{title}</h2>
      {isOpen &&
        items.map(({ id, label }) => (
          <button key={id} onClick={() => onPick?.(id)}>
            {label}
          </button>
        ))}
      ${hasChild ? `<View${index + 1} title={\`\${title} ${index}\`} />` : '<hr />'}
    </section>
  );
}
`;
}

function writeLargeApp({ forRelay = false, hasSchema = true, hasPackages = false } = {}) {
  const heads = range(COUNT / 10).map((folder) => folder * 10);
  const relay = { src: 'src', schema: 'schema.graphql', language: 'typescript' };
  const root = writeProject(`large-${forRelay}-${hasSchema}-${hasPackages}`, {
    'schema.graphql': SCHEMA,
    ...(forRelay
      ? { 'relay.config.json': JSON.stringify(relay) }
      : {
          'graphql-precompile.config.json': JSON.stringify({
            output: 'lazy',
            schema: hasSchema ? 'schema.graphql' : undefined,
          }),
        }),
    'src/main.ts': heads.map((index) => `export { View${index} } from './${pathOf(index)}';\n`).join(''),
    ...Object.fromEntries(range(COUNT).map((index) => [`src/${pathOf(index)}.tsx`, component(index, forRelay)])),
  });
  for (const name of hasPackages ? ['react', 'data', 'graphql-tag'] : []) {
    fs.mkdirSync(path.join(root, 'node_modules', name));
    fs.writeFileSync(path.join(root, 'node_modules', name, 'package.json'), JSON.stringify({ name }));
    fs.writeFileSync(path.join(root, 'node_modules', name, 'index.js'), '');
  }
  return root;
}

module.exports = { writeLargeApp };
