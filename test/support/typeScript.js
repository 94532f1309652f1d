import { configFile, Project } from './project';

export const SCHEMA = `
  directive @defer on FRAGMENT_SPREAD | INLINE_FRAGMENT
  scalar Date
  enum Genre { POEM NOVEL }
  enum Unused { NEVER }
  interface Node { id: ID! }
  type Author implements Node { id: ID! name: String! born: Date }
  type Book implements Node { id: ID! title: String! note: String genre: Genre! author: Author! }
  input Filter { limit: Int! = 10, genre: Genre!, since: Date }
  type Query { book: Book, books(first: Int, filter: Filter): [Book!]!, node: Node }
  type Mutation { rate(stars: Int!): Book }`;

const COMPILER_OPTIONS = {
  strict: true,
  declaration: true,
  emitDeclarationOnly: true,
  rootDir: '.',
  outDir: 'out',
  module: 'esnext',
  moduleResolution: 'bundler',
  target: 'es2020',
  lib: ['es2020'],
  types: [],
};

/** `Is<A, B>` is true only for one and the same type, so `any` does not pass. */
export const EXPECT = `
  type Is<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
  type ResultOf<D> = D extends { __apiType?: (variables: any) => infer R } ? R : never;
  declare function holds<_ extends true>(): void;\n`;

export function typedFiles(files, options, compilerOptions) {
  return {
    'schema.graphql': SCHEMA,
    ...configFile({ schema: './schema.graphql', types: true, ...options }),
    'tsconfig.json': JSON.stringify({ include: ['src'], compilerOptions: { ...COMPILER_OPTIONS, ...compilerOptions } }),
    ...files,
  };
}

/** A project whose types have been generated. */
export function typed(files, options, compilerOptions) {
  const project = new Project(typedFiles(files, options, compilerOptions));
  expect(project.cli('types')).toMatchObject({ status: 0, stderr: '' });
  return project;
}

/** What the compiler prints, which is nothing if all is well. */
export function tsc(project, compiler = require.resolve('typescript/bin/tsc')) {
  return project.node([compiler]).output;
}
