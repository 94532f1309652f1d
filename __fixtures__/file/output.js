const Book = "query Book{book{...Title}}fragment Title on Book{title}";
export const load = post => post({
  query: Book
});