import vue from '@vitejs/plugin-vue';
import graphqlPrecompile from 'babel-plugin-graphql-precompile/vite';

export default { plugins: [vue(), graphqlPrecompile()] };
