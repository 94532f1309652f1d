const shared = {
  // Tests load the built package as users do, so only the tests themselves go through Babel.
  transform: { '[/\\\\]test[/\\\\].+\\.js$': 'babel-jest' },
  roots: ['<rootDir>/test'],
  setupFilesAfterEnv: ['<rootDir>/test/support/setup.js'],
};

module.exports = {
  // A worker with a large heap needs more than the default half second to exit. One that hangs is still reported.
  workerGracefulExitTimeout: 5000,
  projects: [
    { ...shared, displayName: 'core', testMatch: ['<rootDir>/test/**/*.test.js', '!**/slow/**'] },
    {
      ...shared,
      displayName: 'slow',
      globalSetup: '<rootDir>/test/support/prepareSlowTests.js',
      testMatch: ['<rootDir>/test/slow/*.test.js'],
    },
  ],
};
