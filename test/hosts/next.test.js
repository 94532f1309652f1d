import withGraphql from '../../dist/hosts/next';

const webpackRules = (config) => config.webpack({ module: { rules: [] } }, {}).module.rules;
const takes = (file) => (rule) => rule.test.test(file);

test("keeps the user's settings and rules", () => {
  const svg = { loaders: ['svg-loader'], as: '*.js' };
  const config = withGraphql({
    reactStrictMode: true,
    turbopack: { root: '/', rules: { '*.svg': svg } },
    webpack: (given) => ({ module: { rules: [...given.module.rules, { test: /\.svg$/ }] } }),
  });
  expect(config).toMatchObject({
    reactStrictMode: true,
    turbopack: { root: '/', rules: { '*.svg': svg, '*.gql': { as: '*.js' } } },
  });
  expect(['a.svg', 'a.gql', 'a.tsx'].map((file) => webpackRules(config).filter(takes(file)).length)).toEqual([1, 1, 1]);
});

test('leaves GraphQL files to a rule that the user has for them', () => {
  const own = { loaders: ['raw-loader'], as: '*.js' };
  const config = withGraphql({
    turbopack: { rules: { '*.{graphql,gql}': own } },
    webpack: () => ({ module: { rules: [{ test: /\.(graphql|gql)$/ }] } }),
  });
  expect(Object.entries(config.turbopack.rules).filter(([glob]) => glob.includes('gql'))).toEqual([
    ['*.{graphql,gql}', own],
  ]);
  expect(webpackRules(config).filter(takes('a.gql'))).toHaveLength(1);
});

test('keeps the rules under the key of Next.js 15', () => {
  const svg = { loaders: ['svg-loader'], as: '*.js' };
  expect(withGraphql({ experimental: { turbo: { rules: { '*.svg': svg } } } }).turbopack.rules['*.svg']).toBe(svg);
});

test('takes a config function, also an asynchronous one', async () => {
  for (const given of [(phase) => ({ phase }), async (phase) => ({ phase })]) {
    expect(await withGraphql(given)('build')).toMatchObject({ phase: 'build', webpack: expect.any(Function) });
  }
});

test('refuses a function, which Turbopack cannot pass on', () => {
  expect(() => withGraphql({}, { transform() {} })).toThrow('graphql-precompile.config.js');
});
