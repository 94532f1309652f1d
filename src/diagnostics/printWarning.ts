import { formatProblem, withCode, type Notice, type Problem } from './problem';

/** For a host that has no way of its own to show a warning. */
export function printWarning(warning: Problem | Notice): void {
  console.warn(`Warning: ${'place' in warning ? formatProblem(warning) : withCode(warning)}`);
}

const warned = new Set<string>();

/** Says that a tool may serve old documents. Of the warnings with one `key`, a process prints only the first. */
export function warnOfStaleness(message: string, key = message): void {
  if (!warned.has(key)) printWarning({ code: 'may-go-stale', message });
  warned.add(key);
}
