// The GraphQL server that the example apps and the tests talk to. Run it with `node examples/server.js`.
const { readFileSync } = require('node:fs');
const { createServer } = require('node:http');
const { createSchema, createYoga } = require('graphql-yoga');

const typeDefs = readFileSync(require.resolve('./schema.graphql'), 'utf8');

const books = [
  { id: '1', title: 'Frankenstein', author: { id: '1', name: 'Mary Shelley', born: 1797 } },
  { id: '2', title: 'The Time Machine', author: { id: '2', name: 'H. G. Wells', born: 1866 } },
];

const resolvers = {
  Query: { books: (_, { first }) => books.slice(0, first), secret: () => 'not for clients' },
  Mutation: { rate: (_, { id, stars }) => ({ ...books.find((book) => book.id === id), stars }) },
};

const schema = createSchema({ typeDefs, resolvers });

if (require.main === module) {
  createServer(createYoga({ schema })).listen(4000, '127.0.0.1', () => console.log('http://127.0.0.1:4000/graphql'));
}

module.exports = { schema };
