import type { OperationDefinitionNode } from 'graphql';
import type { TagResult } from '../compile/compileSite';
import { formatPlace } from '../diagnostics/place';
import type { Missing, Problem } from '../diagnostics/problem';
import { isOutside } from '../disk/paths';
import { hasDirective } from '../document/serverView';
import type { DialectName, Options } from '../options/Options';
import { settingsWith, type Settings } from '../options/settings';
import type { SourceScope } from '../project/scope';
import { survey, type Survey } from '../project/survey';
import { isInPackage, packageFolderOf } from '../resolve/packages';

/** What a project comes to under some options. */
export interface Trial extends Survey {
  /** For each document, the form that it is written in. */
  readonly forms: readonly string[];
  readonly notFound: readonly Missing[];
  /** The format `"apollo"` refuses those. */
  readonly hasAnonymousOperation: boolean;
  readonly rootFields: readonly RootField[];
  /** The project's own folder, and those of the packages below it that have operations. */
  readonly packages: readonly string[];
}

/** A field at the top of an operation, which tells what API the operation is for. */
export interface RootField {
  readonly file: string;
  readonly operation: OperationDefinitionNode['operation'];
  readonly name: string;
  /** Whether it has `@client` or `@rest`. */
  readonly isLocal: boolean;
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

  const rootFields: RootField[] = [];
  let hasAnonymousOperation = false;
  const found = survey(
    { ...scope, settings: trialSettings(scope.cwd, options) },
    {
      visit(file, { plan, compiled, documents }) {
        const nodes = new Set(documents.flatMap(({ definitions }) => definitions.map(({ node }) => node)));
        for (const node of nodes) if (node.kind === 'OperationDefinition') rootFields.push(...rootFieldsOf(node, file));
        if (compiled?.linked.whole.definitions.some(({ isExecutable }) => isExecutable)) forms.push('in GraphQL files');
        for (const result of plan?.results ?? []) {
          if (result.kind === 'tag' && result.document.definitions.length > 0) forms.push(formOf(result));
        }
        hasAnonymousOperation ||= documents.some(({ persisted }) => persisted && persisted.name === undefined);
      },
    },
  );
  const notFound = [...found.errors, ...found.warnings, ...found.kept].flatMap(({ missing }) => missing ?? []);
  const below = rootFields
    .flatMap(({ file }) => packageFolderOf(file) ?? [])
    .filter((folder) => !isOutside(scope.cwd, folder) && !isInPackage(folder));
  return {
    ...found,
    packages: [...new Set([scope.cwd, ...below])],
    forms,
    notFound,
    hasAnonymousOperation,
    rootFields,
  };
}

/** The errors that `after` has and `before` lacks. */
export function errorsAdded<Found extends Problem>(before: readonly Problem[], after: readonly Found[]): Found[] {
  const keyOf = ({ place, code }: Problem) => `${formatPlace(place)} ${code}`;
  const known = new Set(before.map(keyOf));
  return after.filter((error) => !known.has(keyOf(error)));
}

function rootFieldsOf({ operation, selectionSet }: OperationDefinitionNode, file: string): RootField[] {
  return selectionSet.selections.flatMap((node) => {
    if (node.kind !== 'Field' || node.name.value.startsWith('__')) return [];
    const isLocal = hasDirective(node, 'client') || hasDirective(node, 'rest');
    return { file, operation, name: node.name.value, isLocal };
  });
}

function formOf({ site, document: { reading } }: TagResult): string {
  if (site.kind === 'tag') return 'in tags';
  if (reading?.kind === 'string') return FORMS['marked-strings'];
  if (reading?.kind === 'generated') return FORMS[reading.copiedFrom ? 'client-preset' : 'generated-documents'];
  return FORMS['gql.tada'];
}
