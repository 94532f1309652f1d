import type { GraphQLSchema } from 'graphql';
import type { Problem } from '../diagnostics/problem';
import type * as LoadSchema from '../graphqlFiles/loadSchema';
import { Linker, type LinkerInput } from '../link/Linker';
import { IdRegistry } from '../persist/IdRegistry';
import type { FinalDocument } from './FinalDocument';

/** The state of compiling one file: what is linked, and what came of it. */
export class Compilation extends Linker {
  readonly ids = new IdRegistry();
  readonly documents: FinalDocument[] = [];
  /** Those of `documents` that we took on unasked. A clash with one of them is only a warning. */
  readonly optional = new Set<FinalDocument>();
  readonly warnings: Problem[] = [];
  /** Those of `warnings` that are errors of a document which we took on unasked. */
  readonly leftOut: Problem[] = [];
  readonly isDryRun: boolean;

  constructor({ isDryRun = false, ...input }: LinkerInput & { isDryRun?: boolean }) {
    super(input);
    this.isDryRun = isDryRun;
  }

  /** Undefined without the option `schema`. */
  get schema(): GraphQLSchema | undefined {
    const { settings, onRead } = this;
    const globs = settings.schema;
    return (
      globs &&
      this.once(globs, globs, () =>
        (require('../graphqlFiles/loadSchema') as typeof LoadSchema).loadSchema(globs, settings, onRead),
      )
    );
  }
}
