import { persistedDocuments } from 'babel-plugin-graphql-precompile/server';
import express from 'express';

// `graphqlHandler` is Apollo Server's `expressMiddleware(server)`.
export function createApp(manifest, graphqlHandler) {
  return express().use('/graphql', express.json(), persistedDocuments({ manifest }), graphqlHandler);
}
