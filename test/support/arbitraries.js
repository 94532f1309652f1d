import fc from 'fast-check';

const blank = fc.constantFrom(' ', '  ', '\n', '\r\n', ', ', '\t', ' # fragment X on T { "\n');

/** Names that have tripped parsers and name tables. */
const name = fc.constantFrom('a', 'id', 'on', 'fragment', 'query', 'constructor', '__typename', 'nullable', 'type');

const string = fc
  .array(
    fc.constantFrom(
      'a',
      ' ',
      '#',
      '{',
      '}',
      '(',
      '\\"',
      '\\\\',
      '\\n',
      '\\u00e9',
      '\\u{1F600}',
      'é',
      '😀',
      '\u2028',
      '\t',
      '`',
      '${',
      "'",
      'fragment F0 on T',
    ),
    { maxLength: 4 },
  )
  .map((pieces) => `"${pieces.join('')}"`);

const blockString = fc
  .array(
    fc.constantFrom('a', ' ', '\n', '\n  ', '\n\t', '\r\n', '" ', '\\"""', '\\ ', '#', '}', 'é', 'fragment F0 on T'),
    { maxLength: 6 },
  )
  .map((pieces) => `"""${pieces.join('')}"""`);

const join = (...parts) =>
  fc
    .tuple(blank, ...parts.map((part) => (typeof part === 'string' ? fc.constant(part) : part)))
    .map(([gap, ...texts]) => texts.filter(Boolean).join(gap));
const optional = (arbitrary) => fc.oneof({ weight: 2, arbitrary: fc.constant('') }, { weight: 1, arbitrary });
const several = (arbitrary, minLength) =>
  fc.array(arbitrary, { minLength, maxLength: 2 }).chain((texts) => join(...texts));

const { selections, directives } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 2 },
    fc.constantFrom('1', '-0', '1.5e3', 'true', 'null', 'RED', 'nullable', 'trueish', '$v'),
    string,
    blockString,
    join('[', several(tie('value'), 0), ']'),
    join('{', optional(join(name, ':', tie('value'))), '}'),
  ),
  args: optional(join('(', name, ':', tie('value'), ')')),
  directives: optional(join('@d', tie('args'))),
  selection: fc.oneof(
    { maxDepth: 2 },
    join(optional(join(name, ':')), name, tie('args'), tie('directives')),
    join(name, '{', tie('selections'), '}'),
    join('...', optional(fc.constant('on T')), '{', tie('selections'), '}'),
  ),
  selections: several(tie('selection'), 1),
}));

const description = optional(fc.oneof(string, blockString));

/** A fragment's text after its name, as a function of the names that it spreads. */
export const fragmentBody = fc.tuple(description, directives, selections).map(([described, directed, selected]) => {
  return (fragmentName, spreads) =>
    `${described} fragment ${fragmentName} on T ${directed} { ${spreads.map((each) => `...${each} `).join('')}${selected} }`;
});

export const operationBody = fc
  .tuple(
    description,
    fc.constantFrom('query', 'mutation', 'subscription'),
    optional(fc.constant('($v: [In!]! = [{ a: 1 }] @d)')),
    selections,
  )
  .map(([described, type, variables, selected]) => {
    return (operationName, spreads) =>
      `${described} ${type} ${operationName}${variables} { ${selected} ${spreads.map((each) => `...${each}`).join(' ')} }`;
  });

export const anyOperation = operationBody.map((write) => write('Q', []));

/** The text as it is written between backticks. */
export function inTemplate(text) {
  return text.replace(/[\\`$]/g, '\\$&').replaceAll('\r', '\\r');
}
