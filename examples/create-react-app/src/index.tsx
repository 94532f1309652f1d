import { ApolloClient, ApolloProvider, HttpLink, InMemoryCache } from '@apollo/client';
import { createRoot } from 'react-dom/client';
import { App } from './App';

const uri = process.env.REACT_APP_GRAPHQL_URL ?? 'http://127.0.0.1:4000/graphql';
const client = new ApolloClient({ cache: new InMemoryCache(), link: new HttpLink({ uri }) });

createRoot(document.getElementById('root')!).render(
  <ApolloProvider client={client}>
    <App />
  </ApolloProvider>,
);
