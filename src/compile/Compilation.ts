import type { GraphQLSchema } from 'graphql';
import { isRuleCode, levelOf } from '../diagnostics/codes';
import { failIfAny, type Problem } from '../diagnostics/problem';
import { Report } from '../diagnostics/Report';
import type { Globs } from '../disk/glob';
import type * as LoadSchema from '../schema/loadSchema';
import { Linker, type LinkerInput } from '../link/Linker';
import { IdRegistry } from '../persist/IdRegistry';
import type { FinalDocument } from './FinalDocument';

const warnedOf = new WeakSet<GraphQLSchema>();

/** The state of compiling one file: what is linked, and what came of it. */
export class Compilation extends Linker {
  readonly ids = new IdRegistry();
  readonly documents: FinalDocument[] = [];
  /** Those of `documents` that we took on unasked. A clash with one of them is only a warning. */
  readonly optional = new Set<FinalDocument>();
  readonly warnings: Problem[] = [];
  /** Those of `warnings` that are errors of a document which we took on unasked. */
  readonly skippedErrors: Problem[] = [];
  readonly isDryRun: boolean;

  constructor({ isDryRun = false, ...input }: LinkerInput & { isDryRun?: boolean }) {
    super(input);
    this.isDryRun = isDryRun;
  }

  /** Records warnings, and throws those that the user has made errors. */
  warn(problems: readonly Problem[]): void {
    const { errors, warnings } = new Report().add(problems, 'warn', this.settings);
    failIfAny(errors);
    this.warnings.push(...warnings);
  }

  /** The same for the errors of what we took on unasked, and now leave as it is. A lowered rule does not hide that. */
  skip(
    problems: readonly Problem[],
    { outcome = '', withoutId }: Pick<Problem, 'withoutId'> & { outcome?: string },
  ): void {
    failIfAny(problems.filter(({ code }) => levelOf(code, this.settings.severity) === 'error'));
    const isOff = ({ code }: Problem) => !isRuleCode(code) && levelOf(code, this.settings.severity) === 'off';
    const warnings = problems
      .filter((each) => !isOff(each))
      .map((each) => ({ ...each, message: each.message + outcome, withoutId }));
    this.warnings.push(...warnings);
    this.skippedErrors.push(...warnings);
  }

  /** Undefined without the option `schema`. */
  get schema(): GraphQLSchema | undefined {
    const globs = this.settings.schema;
    return globs && this.once(globs, globs, () => this.load(globs));
  }

  private load(globs: Globs): GraphQLSchema {
    const { loadSchema, warningsOf } = require('../schema/loadSchema') as typeof LoadSchema;
    const schema = loadSchema(globs, this.settings, this.onRead);
    // A command drops repeats by itself. A build would show them for each module.
    if (this.isDryRun || !warnedOf.has(schema)) this.warn(warningsOf(schema));
    if (!this.isDryRun) warnedOf.add(schema);
    return schema;
  }
}
