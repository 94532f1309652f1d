import type { Gql, Loader } from './macroTypes';
import { createMacro, notCompiled } from './plugin/createMacro';

const macro = createMacro(notCompiled) as Gql & { gql: Gql; loader: Loader };

export = macro;
