import * as jestAdapter from '../../dist/hosts/jest';
import * as metro from '../../dist/hosts/metro';
import { removeDirectives } from '../../dist/transforms';
import { GQL, Project } from '../support/project';

// Metro's key starts a watcher, which would outlive these tests.
jest.spyOn(globalThis, 'setInterval').mockReturnValue({ unref() {} });

const project = new Project({ 'q.graphql': '{ a @first @second }', 'main.js': `${GQL}gql\`{ a @first @second }\`;` });

const KEYS = {
  Jest: (options) =>
    jestAdapter.createTransformer(options).getCacheKey(project.read('q.graphql'), project.path('q.graphql'), {
      config: { rootDir: project.root, cwd: project.root },
    }),
  Metro: (options) => metro.createTransformer({ ...options, upstream: {} }).getCacheKey({ projectRoot: project.root }),
};

describe.each(Object.entries(KEYS))("%s's key", (_, keyFor) => {
  test.each([
    ['a visitor', (word) => ({ visitors: [removeDirectives(word)] })],
    ['transform', (word) => ({ transform: () => word })],
    ['generateId', (word) => ({ persist: { generateId: () => word } })],
  ])('follows what %s closes over', (_, optionsWith) => {
    const [first, again, second] = ['first', 'first', 'second'].map((word) => keyFor(optionsWith(word)));
    expect(again).toBe(first);
    expect(second).not.toBe(first);
  });
});
