import { GQL } from './project';

/** Documents for the example server, with a diamond of fragments across modules. */
export const BOOK_APP = {
  'parts.js': `${GQL}
    export const Author = gql\`fragment Author on Author { id name }\`;
    export const Card = gql\`fragment Card on Book { id title author { ...Author } } \${Author}\`;
    export const Byline = gql\`fragment Byline on Book { id author { born ...Author } } \${Author}\`;`,
  'main.js': `${GQL}
    import { Card, Byline } from './parts';
    export { Card };
    export const Books = gql\`query Books($first: Int) { books(first: $first) { ...Card ...Byline } } \${Card} \${Byline}\`;
    export const Rate = gql\`mutation Rate { rate(id: "1", stars: 5) { ...Card stars } } \${Card}\`;`,
};
