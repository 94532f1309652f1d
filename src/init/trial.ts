import type { TagResult } from '../compile/compileSite';
import type { Plan } from '../compile/planScript';
import type { Missing } from '../diagnostics/problem';
import { dialectOf } from '../dialects/index';
import type { DialectName, Options } from '../options/Options';
import { settingsWith, type Settings } from '../options/settings';
import type { SourceScope } from '../project/scope';
import { survey, type Survey } from '../project/survey';

/** What a project comes to under some options. */
export interface Trial extends Survey {
  /** For each document, the form that it is written in. */
  readonly forms: readonly string[];
  readonly lacks: readonly Missing[];
  /** Whether the format `"apollo"` would refuse an operation's name, or its lack of one. */
  readonly hasUnfitNames: boolean;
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
  let hasUnfitNames = false;
  const found = survey(
    { ...scope, settings: trialSettings(scope.cwd, options) },
    {
      visit(_file, { plan, compiled, documents }) {
        if (compiled?.linked.whole.definitions.some(({ isExecutable }) => isExecutable)) forms.push('in GraphQL files');
        for (const result of plan?.results ?? []) if (result.kind === 'tag') forms.push(formOf(result, plan!));
        for (const { name, id } of documents.flatMap(({ persisted }) => persisted ?? [])) {
          hasUnfitNames ||= name === undefined || (ids.get(name) ?? id) !== id;
          ids.set(name, id);
        }
        return {};
      },
    },
  );
  const lacks = [...found.errors, ...found.warnings, ...found.kept].flatMap(({ lack }) => lack ?? []);
  return { ...found, forms, lacks, hasUnfitNames };
}

function formOf({ site, document: { reading } }: TagResult, { compilation }: Plan): string {
  if (site.kind === 'tag') return 'in tags';
  if (reading?.isText) return FORMS['marked-strings'];
  return FORMS[reading?.isInPlace ? 'generated-documents' : (dialectOf(site.path, compilation) ?? 'client-preset')];
}
