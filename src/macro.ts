import type { Gql, Loader } from './macroTypes';
import { createMacro } from './plugin/createMacro';
import { notCompiled } from './plugin/notCompiled';

const macro = createMacro(notCompiled) as Gql & { gql: Gql; loader: Loader };

export = macro;
