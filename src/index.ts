import { createMacro } from './babel/createMacro';
import { createPlugin, type PluginApi } from './babel/createPlugin';
import { notCompiled } from './babel/notCompiled';
import type * as MacroTypes from './macroTypes';
import type * as OptionTypes from './options/Options';

type Entry = MacroTypes.Gql & {
  (api: { assertVersion(range: string): void }, options?: OptionTypes.Options): object;
  gql: MacroTypes.Gql;
  loader: MacroTypes.Loader;
};

/** The Babel plugin. Installed under a name that ends in `.macro`, it is the macro too. */
const graphqlPrecompile = createMacro((api, options = {}) => {
  const isBabel = typeof api === 'object' && api !== null && 'assertVersion' in api;
  return isBabel ? createPlugin(api as PluginApi, options as OptionTypes.Options) : notCompiled();
}) as Entry;

declare namespace graphqlPrecompile {
  export type Options = OptionTypes.Options;
  export type CompiledDocument<Result = unknown, Variables = unknown> = MacroTypes.CompiledDocument<Result, Variables>;
}

export = graphqlPrecompile;
