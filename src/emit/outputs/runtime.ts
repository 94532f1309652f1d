import type { Definition } from '../../document/Definition';
import { IGNORE_COMMENT } from '../../javascript/syntax';
import { embeddedDefinitions } from '../../link/documents';
import type { ModuleWriter } from '../ModuleWriter';
import { array, object, pureCall, string } from '../nodes';
import { ast } from './ast';
import { bodyOf, withExtras, type OutputWriter } from './OutputWriter';

/** A call of graphql-tag. References are joined as text first, since graphql-tag would repeat their fragments. */
export const runtime: OutputWriter = (document, context) => {
  const { writer, settings, reference } = context;
  const own = embeddedDefinitions(document.parts);
  if (own.some(hasFragmentVariables) || isConfusedByCache(bodyOf(own, settings), own, writer)) {
    return ast(document, { ...context, settings: { ...settings, source: true } });
  }
  const texts = document.parts.map((part) =>
    part.kind === 'embedded'
      ? string(bodyOf(part.definitions, settings))
      : pureCall(writer.helper('sourceOf'), [reference(part.index)]),
  );
  const text =
    texts.length === 1 && own.length > 0
      ? texts[0]!
      : pureCall(writer.helper('dropRepeats'), [pureCall(writer.helper('joinSources'), [array(texts)])]);
  const call = pureCall(writer.import('graphql-tag', 'default', 'gql'), [text]);
  // This code may pass through the plugin again, which must not run the visitors twice.
  call.leadingComments!.unshift({ type: 'CommentBlock', value: IGNORE_COMMENT });
  // graphql-tag shares its documents, so extras go on a copy.
  return withExtras([object([]), call], document, writer);
};

/** graphql-tag parses these only after a global switch is set. */
function hasFragmentVariables({ node, spreads }: Definition): boolean {
  return (
    (node.kind === 'FragmentDefinition' && Boolean(node.variableDefinitions?.length)) ||
    spreads.some((spread) => 'arguments' in spread)
  );
}

/** graphql-tag 2's cache ignores spaces and commas even inside strings, and would answer with an earlier document. */
function isConfusedByCache(body: string, definitions: readonly Definition[], writer: ModuleWriter): boolean {
  const meanings = writer.graphqlTagCache;
  const key = body.replace(/[\s,]+/g, ' ').trim();
  const meaning = definitions.map((definition) => definition.minified).join(' ');
  if (!meanings.has(key)) meanings.set(key, meaning);
  return meanings.get(key) !== meaning;
}
