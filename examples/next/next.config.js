const withGraphql = require('babel-plugin-graphql-precompile/next');

module.exports = withGraphql({ reactStrictMode: true });
