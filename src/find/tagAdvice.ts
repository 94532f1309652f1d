import { dirname, join } from 'node:path';
import type { DialectContext } from '../dialects/Dialect';
import { dialectOf } from '../dialects/index';
import { dialectsOn } from '../dialects/signs';
import { exportTable } from '../javascript/exportTable';
import { originOf, type Origin } from '../javascript/origin';
import type { Path } from '../javascript/Path';
import { DEFAULT_TAG_SOURCES, URQL_BINDINGS } from '../options/settings';
import { findPackage, isInPackage } from '../resolve/packages';
import { isPath } from '../resolve/resolveFile';
import { relativeSpecifier } from '../resolve/Resolver';
import { tagBehind, type Recognition } from './callee';
import { spelledLibrary } from './tagLibrary';

/** How to have a call compiled. An option is named only where setting it cannot change what the call gives. */
export function tagAdvice(call: Path, callee: Path, context: Recognition & DialectContext): string {
  const { settings, modules } = context;
  const dialect = dialectOf(call, context);
  if (dialect) return `To compile it, set the option dialects to ${list([...dialectsOn(settings), dialect])}.`;

  const origin = originOf(callee);
  const isUnbound = callee.is('Identifier') && !call.script.bindingOf(callee.node);
  if (isUnbound && call.is('TaggedTemplateExpression')) {
    return `Import the tag. If it is global, and is graphql-tag's own, add "${callee.node.name}" to the option globalTags.`;
  }
  const known = {
    ...context,
    settings: {
      ...settings,
      importSources: [...DEFAULT_TAG_SOURCES, ...URQL_BINDINGS, ...settings.importSources],
      gqlTagIdentifiers: ['gql', ...settings.gqlTagIdentifiers],
    },
  };
  // Packages are followed too, to see whether one only passes a known tag on.
  const knownTagBehind = (value: Path | Origin) => tagBehind(value, known, () => true);
  const behind = origin && knownTagBehind(callee);
  const isUnseen = origin && !isPath(origin.source) && !modules.fileOf(origin) && origin.keys.join() === 'gql';
  if (!behind && isUnseen && call.is('TaggedTemplateExpression')) {
    return `Its module is not found. Only if that passes on the gql of graphql-tag, set the option importSources to ${list(sourcesWith(origin, context))}.`;
  }
  // urql's tag orders definitions in its own way, and is known only by its packages' names.
  if (!origin || !behind || (behind.flavour === 'urql' && !URQL_BINDINGS.includes(origin.source))) {
    return 'It may do more than parse the text. If your client takes documents, write it with the gql of graphql-tag or of your client.';
  }

  const name = origin.keys.at(-1) ?? 'default';
  // Listing a module takes in its other exports with a tag's name, too.
  const module = modules.tryRead(modules.fileOf(origin) ?? '');
  const hasOtherFunction = ['default', ...settings.gqlTagIdentifiers].some((key) => {
    const other = { ...origin, keys: [key] };
    return module && exportTable(module).named.has(key) && !knownTagBehind(other);
  });
  if (hasOtherFunction) return 'It is a known tag under another name. Import it straight from its package.';

  const needsName = name !== 'default' && !settings.gqlTagIdentifiers.includes(name);
  const changes = [
    ...(spelledLibrary(origin.source, settings) ? [] : [`importSources to ${list(sourcesWith(origin, context))}`]),
    ...(needsName ? [`gqlTagIdentifiers to ${list([...settings.gqlTagIdentifiers, name])}`] : []),
  ];
  return `It is a known tag ${needsName ? 'under another name' : 'from a module that is not listed'}. Set the option ${changes.join(', and ')}.`;
}

/** The option replaces the default list, so the advice has to repeat that. */
function sourcesWith(origin: Origin, { settings, modules }: DialectContext): string[] {
  const base = settings.importSourcesBase ?? (settings.configFile ? dirname(settings.configFile) : settings.cwd);
  const bindings = settings.importSourcesBase ? [] : URQL_BINDINGS.filter((name) => findPackage(name, base));
  const file = modules.fileOf(origin);
  const source = file && !isInPackage(file) ? relativeSpecifier(join(base, 'index.js'), file) : origin.source;
  return [...settings.importSources, ...bindings, source];
}

function list(items: readonly string[]): string {
  return `[${[...new Set(items)].map((item) => JSON.stringify(item)).join(', ')}]`;
}
