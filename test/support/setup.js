import { cleanUp } from './cleanUp';

// Only a guard against hanging. Speed is for the benchmark to judge.
jest.setTimeout(300_000);

afterAll(cleanUp);

// The commands would print annotations, and GitHub would show them.
delete process.env.GITHUB_ACTIONS;
