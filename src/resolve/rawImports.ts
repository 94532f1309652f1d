/** A query by which an import asks for a file's text or its address, as in `./q.graphql?raw`. */
export const RAW_QUERY = /[?&](?:raw|url|inline)(?:[&=]|$)/;

/** The same by a loader's name, as in `raw-loader!./q.graphql`, or by Parcel's `url:./q.graphql`. */
const RAW_PREFIX = /^-?!|loader(?:\?.*)?!|^(?:raw|url|text)[!:]/;

/**
 * Whether an import asks for something other than the file as a module, so that we must leave it alone.
 * `request` is its specifier, or as much of that as a host shows. `attributes` are those in `with { type: 'text' }`.
 */
export function isRawImport(request: string, attributes: object = {}): boolean {
  return RAW_QUERY.test(request) || RAW_PREFIX.test(request) || Object.keys(attributes).length > 0;
}
