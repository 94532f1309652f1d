// Valid queries against any schema, for the tests and the benchmark. The same seed gives the same ones.
const { getNamedType, isAbstractType, isCompositeType, isRequiredArgument, isUnionType } = require('graphql');

/** Gives a function that picks from a list. */
function seededPicker(seed) {
  let state = seed;
  return (list) => list[Math.floor(((state = (state * 48271) % 2147483647) / 2147483647) * list.length)];
}

/**
 * Each text is one query with its fragments. Every key is selected once, unless `repeatsKeys` is set:
 * then the same field comes up again under other conditions, which is where generators go wrong.
 */
function seededOperations(schema, { seed, count, repeatsKeys = false }) {
  const pick = seededPicker(seed);
  return Array.from({ length: count }, (_, number) => {
    const variables = new Map();
    const fragments = [];
    let serial = 0;

    function condition() {
      const [directive, name] = [pick(['', '', '', '', 'include', 'skip']), pick(['a', 'b'])];
      if (directive) variables.set(name, 'Boolean!');
      return directive && ` @${directive}(if: $${name})`;
    }

    function field(parent, depth) {
      const fields = Object.values(parent.getFields()).filter(({ deprecationReason }) => !deprecationReason);
      const wantsObject = depth > 0 && pick([true, true, false]);
      const suitable = fields.filter(({ type }) => isCompositeType(getNamedType(type)) === wantsObject);
      if (suitable.length === 0) return '__typename';
      const { name, args, type } = pick(suitable);
      const given = args
        .filter(
          (argument) =>
            isRequiredArgument(argument) || (!argument.deprecationReason && pick([true, false, false, false])),
        )
        .map((argument) => {
          variables.set(`v${++serial}`, argument.type);
          return `${argument.name}: $v${serial}`;
        });
      const head = `${name}${++serial}: ${name}${given.length > 0 ? `(${given.join(', ')})` : ''}`;
      const whole = () => head + condition() + (wantsObject ? ` { ${selections(getNamedType(type), depth - 1)} }` : '');
      return repeatsKeys && pick([true, false]) ? `${whole()} ...${condition()} { ${whole()} }` : whole();
    }

    function fragment(parent, depth) {
      const on =
        isAbstractType(parent) && (isUnionType(parent) || pick([true, true, false]))
          ? pick(schema.getPossibleTypes(parent))
          : parent;
      const body = `{ ${field(on, depth)} ${field(on, 0)} }`;
      if (pick([true, false])) return `... on ${on.name}${condition()} ${body}`;
      const name = `Part${number}_${fragments.length}`;
      fragments.push(`fragment ${name} on ${on.name} ${body}`);
      return `...${name}`;
    }

    function selections(parent, depth) {
      const one = () =>
        isUnionType(parent) || pick([true, false, false]) ? fragment(parent, depth) : field(parent, depth);
      return [pick(['__typename', '']), ...Array.from({ length: pick([1, 2, 2]) }, one)].join(' ');
    }

    const body = selections(schema.getQueryType(), 3);
    const declared = Array.from(variables, ([name, type]) => `$${name}: ${type}`).join(', ');
    return [`query Seeded${number}${declared && `(${declared})`} { ${body} }`, ...fragments].join('\n');
  });
}

module.exports = { seededOperations, seededPicker };
