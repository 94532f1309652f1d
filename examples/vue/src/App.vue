<script setup>
import { gql, useQuery } from '@urql/vue';
import { BookLine } from './book.graphql';

const { data, error } = useQuery({
  query: gql`
    query Books {
      books {
        ...BookLine
      }
    }
    ${BookLine}
  `,
});
</script>

<template>
  <p v-if="error">{{ error.message }}</p>
  <main v-else-if="data">
    <h1>{{ data.books[0].title }} and other books</h1>
    <ul>
      <li v-for="{ id, title, author } in data.books" :key="id">{{ [title, ...Object.values(author)].join(', ') }}</li>
    </ul>
  </main>
</template>
