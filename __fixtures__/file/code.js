import { Book } from './book.graphql';

export const load = (post) => post({ query: Book });
