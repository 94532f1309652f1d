/** A command was given wrong arguments. */
export class UsageError extends Error {}
