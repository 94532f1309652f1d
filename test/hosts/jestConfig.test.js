import { withGraphql } from '../../dist/hosts/jest';

const patternsFor = ({ transform }, file) => Object.keys(transform).filter((each) => new RegExp(each).test(file));

test('adds GraphQL files, and keeps the rest of the config', () => {
  const config = withGraphql({ testEnvironment: 'node', transform: { '\\.svg$': 'svg-jest' } });
  expect(config).toMatchObject({ testEnvironment: 'node', transform: { '\\.svg$': expect.anything() } });
  expect(patternsFor(config, 'a.graphql')).toHaveLength(1);
});

test('leaves GraphQL files to a transformer that the user has for them', () => {
  const config = withGraphql({ transform: { '\\.(graphql|gql)$': 'raw-jest' } });
  expect(patternsFor(config, 'a.graphql')[0]).toBe('\\.(graphql|gql)$');
});

test('takes a function, also an asynchronous one', async () => {
  for (const given of [() => ({ verbose: true }), async () => ({ verbose: true })]) {
    const config = await withGraphql(given)();
    expect([config.verbose, patternsFor(config, 'a.gql').length]).toEqual([true, 1]);
  }
});
