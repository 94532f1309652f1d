import type { ProblemCode } from '../diagnostics/codes';
import { formatPlace, startOfFile, type Place } from '../diagnostics/place';
import type { Notice } from '../diagnostics/problem';
import { Report } from '../diagnostics/Report';
import { operationsOf } from '../link/documents';
import { withPersist, type Settings } from '../options/settings';
import type { ManifestFormat } from '../persist/manifest';
import { projectSettings, type SourceScope } from '../project/scope';
import { survey, type Survey } from '../project/survey';
import { memoize } from '../util/memoize';
import { ManifestBuilder } from './ManifestBuilder';

export interface OperationWithoutId {
  readonly name: string | undefined;
  readonly place: Place;
  /** The code of the problem, or `"client-only"` for an operation that is never sent. */
  readonly reason: ProblemCode | 'client-only';
}

export interface CollectedOperations extends Survey {
  readonly withoutId: readonly OperationWithoutId[];
  readonly builder: ManifestBuilder;
  readonly format: ManifestFormat;
  readonly notices: readonly Notice[];
}

const NO_PERSIST =
  'No option persist is in sight for this file, so the build may give its operations no ids, or other ones. ' +
  "Set it in a graphql-precompile.config file at or above this folder: this command cannot see an adapter's options.";

/** The project's operations, with their ids. `chosen` overrides the option `persist.format`, and `fallback` stands in for it. */
export function collectOperations(
  scope: SourceScope,
  chosen: ManifestFormat | undefined,
  fallback: ManifestFormat,
): CollectedOperations {
  const builder = new ManifestBuilder();
  const local: OperationWithoutId[] = [];
  const configured = new Set<ManifestFormat>();
  const unconfigured = new Set<string | undefined>();
  const persisting = memoize((settings: Settings) =>
    withPersist(settings, chosen ?? settings.persist?.value.format ?? fallback),
  );
  const found = survey(scope, {
    adjust: (build) => ({ ...build, settings: persisting(build.settings) }),
    visit(file, { documents }, { settings }, report) {
      for (const document of documents) {
        builder.add(document);
        const [operation, another] = operationsOf(document);
        const isLocal = operation && !another && !document.persisted && document.reading?.kind !== 'string';
        if (isLocal) local.push({ name: operation.name, place: operation.place(), reason: 'client-only' });
      }
      if (!documents.some(({ persisted }) => persisted)) return;
      const { persist, configFile } = settings;
      const format = persist?.value.format;
      if (!format && !unconfigured.has(configFile)) {
        report.add(
          [{ code: 'no-persist', place: startOfFile(file), message: NO_PERSIST, withoutId: [] }],
          'warn',
          settings,
        );
      }
      if (format && chosen && format !== chosen && !configured.has(format)) {
        const message = `The build uses the format "${format}", so its ids differ from those in this manifest.`;
        report.add(
          [{ code: 'format-mismatch', place: startOfFile(configFile ?? file), message, withoutId: [] }],
          'warn',
          settings,
        );
      }
      if (format) configured.add(format);
      else unconfigured.add(configFile);
    },
  });

  const unbundled = found.bundled.unbundled();
  // With no script in sight, the files may well be meant for another project.
  const { hasScripts } = found.bundled;
  const { errors, warnings } = new Report().add(hasScripts ? unbundled : [], 'warn', projectSettings(scope));
  const missed = found.missed.flatMap(({ withoutId = [], place, code }) =>
    withoutId.map((name) => ({ name, place, reason: code })),
  );
  return {
    ...found,
    withoutId: [
      ...new Map([...missed, ...local].map((each) => [`${formatPlace(each.place)} ${each.name}`, each])).values(),
    ],
    errors: [...found.errors, ...errors],
    warnings: [...found.warnings, ...warnings],
    notices: hasScripts ? [] : unbundled.map(({ code, message }) => ({ code, message })),
    builder,
    format: chosen ?? [...configured][0] ?? fallback,
  };
}
