import fc from 'fast-check';
import { print } from 'graphql';
import { ENTRIES, expectDocument, LOADER, namesIn, Project } from '../support/project';

const DIALECTS = [
  (path) => `#import "${path}"`,
  (path) => `# import * from '${path}';`,
  (path, name) => `# import ${name} from "${path}"`,
  (path, name) => `#import { ${name} } from "${path}"`,
];

/** Imports go anywhere, cycles included. Spreads go only to later files, since a cycle of spreads is an error. */
const graph = fc.integer({ min: 1, max: 9 }).chain((size) => {
  const edge = fc.record({ target: fc.nat(size - 1), dialect: fc.nat(DIALECTS.length - 1), spreads: fc.boolean() });
  return fc.array(fc.array(edge, { maxLength: 4 }), { minLength: size, maxLength: size });
});

test.each(ENTRIES)('through the %s, each reached fragment is there exactly once', (via) => {
  const property = fc.property(graph, fc.constantFrom('ast', 'lazy'), (edgesByFile, output) => {
    const spreadsOf = (index) =>
      edgesByFile[index].filter(({ target, spreads }) => spreads && target > index).map(({ target }) => target);
    const files = edgesByFile.map((edges, index) => {
      const imports = edges.map(({ target, dialect }) => DIALECTS[dialect](`./f${target}.graphql`, `F${target}`));
      const fragment = `fragment F${index} on T { a ${spreadsOf(index).map((target) => `...F${target}`)} }`;
      return [
        `f${index}.graphql`,
        [...imports, `query Q${index} { ...F${index} }`, fragment, `fragment Unused${index} on T { u }`].join('\n'),
      ];
    });
    const reached = new Set([0]);
    for (const index of reached) spreadsOf(index).forEach((target) => reached.add(target));
    const fragments = [...reached].map((index) => `F${index}`);

    const main = LOADER + "export const all = loader('./f0.graphql'), { Q0 } = loader('./f0.graphql');";
    const { all, Q0 } = new Project(
      { ...Object.fromEntries(files), 'main.js': main },
      { via, options: { output } },
    ).run();
    expect(namesIn(all).slice(0, 3)).toEqual(['Q0', 'F0', 'Unused0']);
    expect(namesIn(all).sort()).toEqual(['Q0', 'Unused0', ...fragments].sort());
    expect(namesIn(Q0).sort()).toEqual(['Q0', ...fragments].sort());
    for (const document of [all, Q0]) expectDocument(document, print(document));
  });
  fc.assert(property, { seed: 30, numRuns: 80 });
});
