import { operationsOf } from '../link/documents';
import { IdRegistry } from '../persist/IdRegistry';
import { resultOf } from '../project/CommandResult';
import type { CheckData, CheckFlags, CommandResult } from '../project/commandTypes';
import type { SourceScope } from '../project/scope';
import { belowProjectNotices, setupNotices } from '../project/setupNotices';
import { survey } from '../project/survey';
import { wrongAnnotations } from './annotations';
import { NameRegistry } from './NameRegistry';
import { UrqlIds } from './UrqlIds';

/** Every problem that a build would meet, and those that only the whole project shows. */
export function checkProject(scope: SourceScope, { strict, allowReusedNames }: CheckFlags): CheckData & CommandResult {
  return resultOf<CheckData>(scope, { files: 0, kept: [], unvalidated: 0 }, () => {
    const notices = [...setupNotices(scope), ...belowProjectNotices(scope)];
    const names = allowReusedNames ? undefined : new NameRegistry();
    let unvalidated = 0;
    const ids = new IdRegistry();
    const urqlIds = new UrqlIds();
    const { files, errors, warnings, kept } = survey(scope, {
      visit(file, { documents, optional, plan }, { settings }, report) {
        if (!settings.schema) unvalidated += documents.length;
        for (const document of documents) {
          if (document.persisted) ids.claim(document.persisted, () => operationsOf(document)[0]!.place());
          for (const definition of document.definitions) {
            const reuse = names?.add(definition, optional.has(document));
            if (reuse) report.add([reuse], reuse.isOptional ? 'warn' : 'error', settings);
          }
          report.add(urqlIds.add(document, file, settings), 'warn', settings);
        }
        if (plan) report.add(wrongAnnotations(plan), 'error', settings);
      },
    });
    return { files: files.length, errors, warnings, notices, kept, unvalidated, ok: !strict || warnings.length === 0 };
  });
}
