import graphqlPrecompile from 'babel-plugin-graphql-precompile/vite';

export default { plugins: [graphqlPrecompile()] };
