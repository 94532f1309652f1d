import urql, { fetchExchange } from '@urql/vue';
import { createApp } from 'vue';
import App from './App.vue';

const url = import.meta.env.VITE_GRAPHQL_URL ?? 'http://127.0.0.1:4000/graphql';

createApp(App)
  .use(urql, { url, exchanges: [fetchExchange] })
  .mount('#app');
