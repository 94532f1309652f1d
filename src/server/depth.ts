import { badRequest } from './Refusal';

const MAX_DEPTH = 512;

/** `JSON.parse` takes any depth, but `JSON.stringify` and graphql overflow the stack on it. */
export function assertShallow<Value>(value: Value, depth = 0): Value {
  // An upload is an instance of a class, and holds streams.
  const isJson =
    Array.isArray(value) ||
    (typeof value === 'object' && value !== null && !('promise' in value && value.promise instanceof Promise));
  if (isJson && depth > MAX_DEPTH) throw badRequest(`The request is nested more than ${MAX_DEPTH} levels deep.`);
  if (isJson) for (const item of Object.values(value as object)) assertShallow(item, depth + 1);
  return value;
}
