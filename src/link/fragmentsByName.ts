import type { FragmentSpreadNode } from 'graphql';
import { fail } from '../diagnostics/problem';
import { memoize } from '../util/memoize';
import type { Definition } from '../document/Definition';
import { resolverOver, type FragmentResolver } from '../document/reachedFragments';
import { tagOrLoaderAt } from '../find/findSites';
import { FragmentIndex, possibleFragmentNames } from '../graphqlFiles/FragmentIndex';
import type { Path } from '../javascript/Path';
import type { Script } from '../javascript/Script';
import { isScriptOrComponent } from '../options/settings';
import { embeddedDefinitions } from './documents';
import type { Linker } from './Linker';
import { linkTag } from './linkTag';

interface Found {
  readonly fragment: Definition;
  /** Resolves the spreads inside it, as its own file would. */
  readonly scope: FragmentResolver;
}

/** Extends a resolver with the option `fragments`: what nothing defines is looked up by name. */
export function withFragmentIndex(linker: Linker, local: FragmentResolver): FragmentResolver {
  if (!linker.settings.fragments) return local;
  const scopes = new Map<Definition, FragmentResolver>();
  return (spread, parent) => {
    const scope = scopes.get(parent);
    const neighbour = scope?.(spread, parent);
    if (scope && neighbour) scopes.set(neighbour, scope);
    const defined = neighbour ?? local(spread, parent);
    if (defined) return defined;
    const found = linker.once(findByName, spread.name.value, () => findByName(linker, spread, parent));
    if (found) scopes.set(found.fragment, found.scope);
    return found?.fragment;
  };
}

function findByName(linker: Linker, spread: FragmentSpreadNode, parent: Definition): Found | undefined {
  const name = spread.name.value;
  const checks = linker.memo<FragmentIndex, true>(FragmentIndex);
  const index = FragmentIndex.of(linker.settings.fragments!);
  const { files, allPaths } = index.find(name, checks.has(index));
  if (allPaths) checks.set(index, true);
  for (const path of allPaths ?? []) linker.onRead(path);

  const [first, ...others] = files.flatMap((file) =>
    isScriptOrComponent(file) ? inScript(linker, file, name) : inFile(linker, file, name),
  );
  const rival = others.find((other) => !other.fragment.equals(first!.fragment));
  if (first && rival) {
    const candidates = [first, rival].map(({ fragment }) => ({
      place: fragment.place(),
      message: 'It could be this one.',
    }));
    fail(
      'unique-fragment-names',
      parent.place(spread.name),
      `There are two different fragments named "${name}". Rename one, or import the one you mean.`,
      candidates,
    );
  }
  linker.awaitsFiles ||= !first;
  return first;
}

function inFile(linker: Linker, file: string, name: string): Found[] {
  const graph = linker.importGraph(file);
  return named(name, graph.root.definitions, (spread, parent) => graph.fragment(spread.name.value, parent));
}

/** The tags and calls of a script, by the fragments that their text seems to define. */
const callsByFragment = memoize((script: Script) => {
  const calls = new Map<string, Path[]>();
  for (const call of script.index.calls) {
    const { node } = call;
    const text = node.type === 'CallExpression' ? node.arguments[0] : node;
    if (!text || (text !== node && !/^(?:String|Template)Literal$|^BinaryExpression$/.test(text.type))) continue;
    for (const name of possibleFragmentNames(script.code.slice(text.start!, text.end!))) {
      calls.set(name, [...(calls.get(name) ?? []), call]);
    }
  }
  return calls;
});

function inScript(linker: Linker, file: string, name: string): Found[] {
  return (callsByFragment(linker.modules.read(file)).get(name) ?? []).flatMap((call) => {
    const site = tagOrLoaderAt(call, linker);
    const linked = site?.kind === 'tag' ? linkTag(linker, site) : undefined;
    return !linked || 'kept' in linked
      ? []
      : named(name, embeddedDefinitions(linked.parts), resolverOver(linked.definitions));
  });
}

function named(name: string, definitions: readonly Definition[], scope: FragmentResolver): Found[] {
  return definitions.filter((each) => each.isFragment && each.name === name).map((fragment) => ({ fragment, scope }));
}
