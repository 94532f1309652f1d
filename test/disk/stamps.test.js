import fs from 'node:fs';
import { expectDocument, Project } from '../support/project';

test('a second save within one second is seen on a file system that keeps whole seconds', () => {
  const project = new Project({ 'main.js': "export { default } from './q.graphql';", 'q.graphql': '{ a }' });
  const { statSync } = fs;
  const second = Math.floor(Date.now() / 1000) * 1000 - 1000;
  const spy = jest.spyOn(fs, 'statSync').mockImplementation((path, options) => {
    const stats = statSync(path, options);
    return path.endsWith('q.graphql') ? Object.assign(stats, { mtimeMs: second, ctimeMs: second }) : stats;
  });
  const now = jest.spyOn(Date, 'now').mockReturnValue(second + 900);
  try {
    expectDocument(project.run().default, '{ a }');
    expectDocument(project.write({ 'q.graphql': '{ b }' }).run().default, '{ b }');
  } finally {
    spy.mockRestore();
    now.mockRestore();
  }
});
