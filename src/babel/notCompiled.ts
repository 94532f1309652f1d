export function notCompiled(): never {
  throw new Error(
    'The macro of babel-plugin-graphql-precompile was called at run time, so Babel did not compile this file. ' +
      'Add "babel-plugin-macros" or "graphql-precompile" to the "plugins" of your Babel config.',
  );
}
