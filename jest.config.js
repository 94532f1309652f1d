const shared = {
  // Tests load the built package as users do, so only the tests themselves go through Babel.
  transform: { '[/\\\\]test[/\\\\].+\\.js$': 'babel-jest' },
  roots: ['<rootDir>/test'],
  setupFilesAfterEnv: ['<rootDir>/test/support/setup.js'],
};

const core = { ...shared, testMatch: ['<rootDir>/test/**/*.test.js', '!**/slow/**'] };

module.exports = {
  // A worker with a large heap needs more than the default half second to exit. One that hangs is still reported.
  workerGracefulExitTimeout: 5000,
  projects: [
    { ...core, displayName: 'core' },
    // The adapter's tests once more, on the other parser.
    { ...core, displayName: 'rolldown', testEnvironment: '<rootDir>/test/support/rolldownEnvironment.cjs' },
    {
      ...shared,
      displayName: 'slow',
      globalSetup: '<rootDir>/test/support/prepareSlowTests.js',
      testMatch: ['<rootDir>/test/slow/*.test.js'],
    },
  ],
};
