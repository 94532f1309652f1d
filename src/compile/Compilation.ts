import type { GraphQLSchema } from 'graphql';
import { formatProblem, printWarning, uniqueProblems, type Problem } from '../diagnostics/problem';
import type * as LoadSchema from '../graphqlFiles/loadSchema';
import { Linker } from '../link/Linker';
import { IdRegistry } from '../persist/IdRegistry';
import type { FinalDocument } from './FinalDocument';

/** The state of compiling one file: what is linked, and what came of it. */
export class Compilation extends Linker {
  readonly ids = new IdRegistry();
  readonly documents: FinalDocument[] = [];
  readonly warnings: Problem[] = [];

  /** Undefined without the option `schema`. */
  get schema(): GraphQLSchema | undefined {
    const { settings, onRead } = this;
    const globs = settings.schema;
    const load = () =>
      (require('../graphqlFiles/loadSchema') as typeof LoadSchema).loadSchema(globs!, settings, onRead);
    return globs && this.once(globs, globs, load);
  }

  reportWarnings(): void {
    for (const warning of uniqueProblems(this.warnings)) printWarning(formatProblem(warning));
  }
}
