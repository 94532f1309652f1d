import * as esbuild from 'esbuild';
import { configFile, expectSuccess, NAME, Project, ROOT } from './project';

export const SCHEMA = `directive @defer on FRAGMENT_SPREAD
  enum Genre { POEM NOVEL }
  type Author { id: ID! name: String! }
  type Book { id: ID! title(note: String): String! genre: Genre! author: Author! }
  type Query { books(first: Int): [Book!]! }`;

/** The ways in that compile dialects. The macro compiles only its own calls. */
export const WAYS = ['plugin', 'adapter'];

export function app(files, options = {}) {
  return new Project(
    { 'schema.graphql': SCHEMA, ...configFile(options), ...files },
    { links: ['graphql', 'graphql-tag', 'gql.tada', 'graphql-request', '@urql/core'] },
  );
}

export function runPreset(project, settings = {}) {
  expectSuccess(project.node([`${ROOT}/scripts/runPreset.js`, JSON.stringify(settings)]));
  return project;
}

/** Bundles and runs `src/main.ts` through the adapter, through the plugin, or with neither. */
export async function bundle(project, via) {
  const warnings = [];
  const warn = jest.spyOn(console, 'warn').mockImplementation((text) => warnings.push(text));
  const inSources = (compile) => ({
    name: NAME,
    setup: (build) =>
      build.onLoad({ filter: /[/\\]graphql-precompile-\w+[/\\]src.*\.[jt]s$/ }, ({ path }) => ({
        contents: compile(path.slice(project.root.length)),
        loader: 'default',
      })),
  });
  const plugins = {
    none: [],
    adapter: [
      globalThis.rolldownContext ? inSources((file) => project.adapted(file)) : require(`${ROOT}/dist/hosts/esbuild`)(),
    ],
    plugin: [inSources((file) => project.code(file, { modules: false }))],
  }[via];
  try {
    const result = await esbuild.build({
      absWorkingDir: project.root,
      entryPoints: ['src/main.ts'],
      bundle: true,
      minify: true,
      format: 'cjs',
      write: false,
      logLevel: 'silent',
      plugins,
    });
    const code = result.outputFiles[0].text;
    const module = {};
    // Each bundle gets a global object of its own, as each page does.
    new Function('module', 'globalThis', code)(module, {});
    return {
      code,
      exports: { ...module.exports },
      warnings: [...warnings, ...result.warnings.map(({ text }) => text)],
    };
  } finally {
    warn.mockRestore();
  }
}

/** All that a client can read of each export. Under `documentMode: "string"`, a document is a `String` with `__meta__`. */
export function plain(exports) {
  const describe = (value) => (value instanceof String ? { text: String(value), meta: value.__meta__ } : value);
  return JSON.parse(JSON.stringify(Object.entries(exports).map(([name, value]) => [name, describe(value)])));
}

export function manifestOf(project, ...args) {
  expectSuccess(project.cli('manifest', '--strict', '--out', 'm.json', ...args));
  return JSON.parse(project.read('m.json'));
}
