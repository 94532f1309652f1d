import { createMacro } from './babel/createMacro';
import { notCompiled } from './babel/notCompiled';
import type { Gql, Loader } from './macroTypes';

const macro = createMacro(notCompiled) as Gql & { gql: Gql; loader: Loader };

export = macro;
