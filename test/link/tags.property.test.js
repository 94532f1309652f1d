import fc from 'fast-check';
import { parse, print, stripIgnoredCharacters } from 'graphql';
import { anyOperation, fragmentBody, inTemplate, operationBody } from '../support/arbitraries';
import { ENTRIES, expectDocument, GQL, Project } from '../support/project';

const MODULES = 3;

const tag = (body) =>
  fc.record({
    write: body,
    module: fc.nat(MODULES - 1),
    before: fc.array(fc.nat(), { maxLength: 2 }),
    after: fc.array(fc.nat(), { maxLength: 3 }),
  });

/** Fragments that interpolate earlier ones, before and after their own text, spread over modules, and one operation. */
const app = fc
  .tuple(fc.array(tag(fragmentBody), { minLength: 1, maxLength: 6 }), tag(operationBody))
  .map(([fragments, operation]) => {
    const tags = [...fragments.toSorted((a, b) => a.module - b.module), { ...operation, module: MODULES }];
    const nameOf = (index) =>
      index === fragments.length ? 'Q' : (['F0', 'onSale', 'constructor'][index] ?? `F${index}`);
    const modules = Array.from({ length: MODULES + 1 }, () => ({ imports: new Set(), code: '' }));
    tags.forEach(({ write, module, ...picks }, index) => {
      const [before, after] = [picks.before, picks.after].map((list) =>
        index === 0 ? [] : list.map((pick) => pick % index),
      );
      for (const used of [...before, ...after]) {
        if (tags[used].module !== module) {
          modules[module].imports.add(`import { D${used} } from './m${tags[used].module}';\n`);
        }
      }
      const holes = (list) => list.map((used) => `\${D${used}}`).join('\n');
      const text = inTemplate(write(nameOf(index), [...before, ...after].map(nameOf)));
      modules[module].code += `export const D${index} = gql\`${holes(before)} ${text} ${holes(after)}\`;\n`;
    });
    const files = Object.fromEntries(
      modules.map(({ imports, code }, index) => [`m${index}.js`, GQL + [...imports].join('') + code]),
    );
    return { ...files, 'main.js': modules.map((_, index) => `export * from './m${index}';`).join('\n') };
  });

describe.each(ENTRIES)('through the %s', (via) => {
  test.each(['ast', 'lazy', 'runtime', 'string'])('output "%s" equals the run-time tag', (output) => {
    const property = fc.property(app, fc.boolean(), (files, strip) => {
      const expected = new Project(files, { via: 'none' }).run();
      const project = new Project(files, { via, options: { output, strip, onDynamic: 'error' } });
      const actual = project.run();
      expect(Object.keys(actual)).toEqual(Object.keys(expected));
      for (const [name, document] of Object.entries(expected)) {
        if (output === 'string') expect(print(parse(actual[name]))).toBe(print(document));
        else expectDocument(actual[name], print(document));
      }
    });
    fc.assert(property, { seed: 20, numRuns: 25 });
  });
});

test("stripped text equals graphql's own, and a flat id ignores layout", () => {
  const property = fc.property(anyOperation, (text) => {
    const tags = [text, print(parse(text))].map(
      (each, index) => `export const Q${index} = gql\`${inTemplate(each)}\`;`,
    );
    const { Q0, Q1 } = new Project(
      { 'main.js': GQL + tags.join('\n') },
      { options: { strip: true, persist: true } },
    ).run();
    expect(Q0.loc.source.body).toBe(stripIgnoredCharacters(text));
    expect(Q0.documentId).toBe(Q1.documentId);
  });
  fc.assert(property, { seed: 21, numRuns: 150 });
});
