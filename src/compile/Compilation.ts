import type { GraphQLSchema } from 'graphql';
import { formatProblem, printWarning, uniqueProblems, type Problem } from '../diagnostics/problem';
import { lazily } from '../disk/memoize';
import type * as LoadSchema from '../graphqlFiles/loadSchema';
import { Linker } from '../link/Linker';
import { IdRegistry } from '../persist/IdRegistry';
import type { FinalDocument } from './FinalDocument';

const schemaLoader = lazily(() => require('../graphqlFiles/loadSchema') as typeof LoadSchema);

/** The state of compiling one file: what is linked, and what came of it. */
export class Compilation extends Linker {
  readonly ids = new IdRegistry();
  readonly documents: FinalDocument[] = [];
  readonly warnings: Problem[] = [];

  /** Undefined without the option `schema`. */
  get schema(): GraphQLSchema | undefined {
    const { settings, onRead } = this;
    const globs = settings.schema;
    return globs && this.once(globs, globs, () => schemaLoader().loadSchema(globs, settings, onRead));
  }

  reportWarnings(): void {
    for (const warning of uniqueProblems(this.warnings)) printWarning(formatProblem(warning));
  }
}
