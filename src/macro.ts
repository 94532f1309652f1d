import { createMacro } from './babel/createMacro';
import { notCompiled } from './babel/notCompiled';
import type * as MacroTypes from './macroTypes';

const macro = createMacro(notCompiled) as MacroTypes.Gql & { gql: MacroTypes.Gql; loader: MacroTypes.Loader };

declare namespace macro {
  export type CompiledDocument<Result = unknown, Variables = unknown> = MacroTypes.CompiledDocument<Result, Variables>;
}

export = macro;
