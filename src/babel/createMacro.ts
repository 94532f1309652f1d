import type { PluginPass } from '@babel/core';
import { CompileError } from '../diagnostics/problem';
import { CONFIG_KEY } from '../options/configFile';
import { createJob, type Babel } from './Job';
import { notCompiled } from './notCompiled';
import type * as RunMacro from './runMacro';

interface MacroCall {
  isBabelMacrosCall: true;
  babel: Babel;
  state: PluginPass;
  source: string;
  config?: unknown;
}

/**
 * A function that babel-plugin-macros takes for a macro, with no need to load that package.
 * Any other call goes to `otherwise`.
 */
export function createMacro(otherwise: (...args: unknown[]) => unknown): unknown {
  function macro(...args: unknown[]): unknown {
    const call = args[0] as MacroCall | undefined;
    if (!call?.isBabelMacrosCall) return otherwise(...args);
    try {
      const { runMacro } = require('./runMacro') as typeof RunMacro;
      runMacro(createJob(call.babel, call.state.file, call.config), call.source);
    } catch (error) {
      // Under any other name, babel-plugin-macros appends a link to the code frame.
      if (error instanceof CompileError) error.name = 'MacroError';
      throw error;
    }
    // We have removed the macro's imports ourselves, with their aliases.
    return { keepImports: true };
  }
  return Object.assign(macro, {
    isBabelMacro: true,
    options: { configName: CONFIG_KEY },
    gql: notCompiled,
    loader: notCompiled,
  });
}
