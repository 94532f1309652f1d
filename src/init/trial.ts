import type { TagResult } from '../compile/compileSite';
import type { Missing } from '../diagnostics/problem';
import type { DialectName, Options } from '../options/Options';
import { settingsWith, type Settings } from '../options/settings';
import type { SourceScope } from '../project/scope';
import { survey, type Survey } from '../project/survey';

/** What a project comes to under some options. */
export interface Trial extends Survey {
  /** For each document, the form that it is written in. */
  readonly forms: readonly string[];
  readonly notFound: readonly Missing[];
  /** The format `"apollo"` refuses those. */
  readonly hasAnonymousOperation: boolean;
}

const FORMS: Record<DialectName, string> = {
  'client-preset': 'through the client preset',
  'generated-documents': 'generated',
  'gql.tada': 'in gql.tada',
  'marked-strings': 'in marked strings',
};

/** Hooks are left out, since they are the project's code. */
export function trialSettings(cwd: string, options: Options): Settings {
  const persist = typeof options.persist === 'object' ? { ...options.persist, generateId: undefined } : options.persist;
  return settingsWith(undefined, { cwd, options: { ...options, persist, visitors: undefined, transform: undefined } });
}

export function tryOptions(scope: SourceScope, options: Options): Trial {
  const forms: string[] = [];

  let hasAnonymousOperation = false;
  const found = survey(
    { ...scope, settings: trialSettings(scope.cwd, options) },
    {
      visit(_file, { plan, compiled, documents }) {
        if (compiled?.linked.whole.definitions.some(({ isExecutable }) => isExecutable)) forms.push('in GraphQL files');
        for (const result of plan?.results ?? []) {
          if (result.kind === 'tag' && result.document.definitions.length > 0) forms.push(formOf(result));
        }
        hasAnonymousOperation ||= documents.some(({ persisted }) => persisted && persisted.name === undefined);
      },
    },
  );
  const notFound = [...found.errors, ...found.warnings, ...found.kept].flatMap(({ missing }) => missing ?? []);
  return { ...found, forms, notFound, hasAnonymousOperation };
}

function formOf({ site, document: { reading } }: TagResult): string {
  if (site.kind === 'tag') return 'in tags';
  if (reading?.kind === 'string') return FORMS['marked-strings'];
  if (reading?.kind === 'generated') return FORMS[reading.copiedFrom ? 'client-preset' : 'generated-documents'];
  return FORMS['gql.tada'];
}
