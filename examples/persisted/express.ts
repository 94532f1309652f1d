import { persistedDocuments } from 'babel-plugin-graphql-precompile/server';
import express, { type RequestHandler } from 'express';

// `graphqlHandler` is Apollo Server's `expressMiddleware(server)`.
export function createApp(releases: string, graphqlHandler: RequestHandler, isDevelopment: boolean) {
  const guard = persistedDocuments({ manifest: releases, reload: true, allowArbitrary: isDevelopment });
  return express().use('/graphql', express.json(), guard, graphqlHandler);
}
