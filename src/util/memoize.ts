/** Remembers the result for each object, for as long as that object lives. */
export function memoize<Key extends object, Result>(compute: (key: Key) => Result): (key: Key) => Result {
  const results = new WeakMap<Key, Result>();
  return (key) => {
    let result = results.get(key);
    if (result === undefined && !results.has(key)) results.set(key, (result = compute(key)));
    return result as Result;
  };
}

/** The same for lists with the same items. Of those that start with one item, it remembers the latest. */
export function memoizeByItems<Item extends object, Result>(
  compute: (items: readonly Item[]) => Result,
): (items: readonly Item[]) => Result {
  const latest = new WeakMap<Item, { items: readonly Item[]; result: Result }>();
  return (items) => {
    const known = items[0] && latest.get(items[0]);
    if (known?.items.length === items.length && items.every((item, index) => item === known.items[index])) {
      return known.result;
    }
    const result = compute(items);
    if (items[0]) latest.set(items[0], { items, result });
    return result;
  };
}

/** Computes a value when it is first asked for. */
export function lazily<Value extends object>(compute: () => Value): () => Value {
  let value: Value | undefined;
  return () => (value ??= compute());
}
