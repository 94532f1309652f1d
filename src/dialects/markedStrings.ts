// `#graphql`, `/* GraphQL */` and graphql-request's `gql`. Clients match patterns in these, so they are never edited.
import { markPassage } from '../document/Definition';
import { parseText } from '../document/parse';
import { isExecutableKeyword, scanDefinitions } from '../document/scanDefinitions';
import { originOf } from '../javascript/origin';
import type { Path } from '../javascript/Path';
import { roughText } from '../javascript/roughText';
import type { Settings } from '../options/settings';
import type { Dialect, DialectSite } from './Dialect';

const PACKAGE = 'graphql-request';

export const markedStrings: Dialect = {
  siteAt(path, { settings }) {
    const origin = path.is('TaggedTemplateExpression') ? originOf(path.child('tag')) : undefined;
    const isMarker =
      origin?.source === PACKAGE && origin.keys.join() === 'gql' && !settings.importSources.includes(PACKAGE);
    return isMarker && holdsOperationOrFragment(path.child('quasi'))
      ? siteOf(path, path.child('quasi'), settings)
      : undefined;
  },

  sitesIn: (script, { settings }) =>
    script.index.templates
      .filter((path) => isMarked(path) && holdsOperationOrFragment(path))
      .map((path) => siteOf(path, path, settings)),
};

export function isMarked({ node, script: { code } }: Path): boolean {
  const start = node.start ?? 0;
  return (
    /^`\s*#graphql\b/.test(code.slice(start, start + 100)) ||
    /\/\*\s*graphql\s*\*\/\s*$/i.test(code.slice(Math.max(0, start - 100), start))
  );
}

/** A server's type definitions are marked too, and so are pieces of a query. A broken operation counts. */
function holdsOperationOrFragment(template: Path): boolean {
  const text = roughText(template);
  // A piece may be just a field that is called `query`.
  return scanDefinitions(text).some(
    ({ keyword, start, end }) => isExecutableKeyword(keyword) && text.slice(start, end) !== keyword,
  );
}

function siteOf(path: Path, template: Path, settings: Settings): DialectSite {
  return {
    kind: 'dialect',
    path,
    use: 'check',
    argument: template,
    read(textOf) {
      const text = textOf(template);
      const { definitions } = parseText(text, settings);
      markPassage(definitions, text.body);
      return { kind: 'string', definitions };
    },
  };
}
