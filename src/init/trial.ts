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
  /** Whether the format `"apollo"` would refuse an operation's name, or its lack of one. */
  readonly hasNamesThatApolloRefuses: boolean;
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
  const ids = new Map<string | undefined, unknown>();
  let hasNamesThatApolloRefuses = false;
  const found = survey(
    { ...scope, settings: trialSettings(scope.cwd, options) },
    {
      visit(_file, { plan, compiled, documents }) {
        if (compiled?.linked.whole.definitions.some(({ isExecutable }) => isExecutable)) forms.push('in GraphQL files');
        for (const result of plan?.results ?? []) {
          if (result.kind === 'tag' && result.document.definitions.length > 0) forms.push(formOf(result));
        }
        for (const { name, id } of documents.flatMap(({ persisted }) => persisted ?? [])) {
          hasNamesThatApolloRefuses ||= name === undefined || (ids.get(name) ?? id) !== id;
          ids.set(name, id);
        }
      },
    },
  );
  const notFound = [...found.errors, ...found.warnings, ...found.kept].flatMap(({ missing }) => missing ?? []);
  return { ...found, forms, notFound, hasNamesThatApolloRefuses };
}

function formOf({ site, document: { reading } }: TagResult): string {
  if (site.kind === 'tag') return 'in tags';
  if (reading?.kind === 'string') return FORMS['marked-strings'];
  if (reading?.kind === 'generated') return FORMS[reading.copiedFrom ? 'client-preset' : 'generated-documents'];
  return FORMS['gql.tada'];
}
