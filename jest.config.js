const shared = {
  // Tests load the built package as users do, so only the tests themselves go through Babel.
  transform: { '[/\\\\]test[/\\\\].+\\.js$': 'babel-jest' },
  roots: ['<rootDir>/test'],
  setupFilesAfterEnv: ['<rootDir>/test/support/setup.js'],
};

module.exports = {
  // A worker that has grown large takes longer to exit than Jest waits.
  workerIdleMemoryLimit: '700MB',
  projects: [
    { ...shared, displayName: 'core', testMatch: ['<rootDir>/test/**/*.test.js', '!**/slow/**'] },
    {
      ...shared,
      displayName: 'slow',
      globalSetup: '<rootDir>/test/support/packOnce.js',
      testMatch: ['<rootDir>/test/slow/*.test.js'],
    },
  ],
};
