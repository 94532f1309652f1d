export type MaybePromise<Value> = Value | Promise<Value>;

/** Like `then`, but stays synchronous for a value that is no promise. */
export function andThen<Value, Result>(
  value: MaybePromise<Value>,
  next: (value: Value) => MaybePromise<Result>,
): MaybePromise<Result> {
  const isPromise = typeof (value as Partial<Promise<Value>> | undefined)?.then === 'function';
  return isPromise ? (value as Promise<Value>).then(next) : next(value as Value);
}
