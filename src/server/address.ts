import { badRequest } from './Refusal';
import type { Request } from './urlParams';

const HOST = /^(?:[\w.~-]*|\[[\w:.%-]+\])(?::\d*)?$/;
const PROTOCOL = /^[a-z][a-z\d+.-]*$/i;

const PLAIN_FORMS: Record<string, RegExp> = {
  host: HOST,
  ':authority': HOST,
  'x-forwarded-host': HOST,
  ':scheme': PROTOCOL,
  'x-forwarded-proto': PROTOCOL,
  'x-forwarded-protocol': PROTOCOL,
  'x-forwarded-scheme': PROTOCOL,
  'x-forwarded-port': /^\d*$/,
};

/**
 * Yoga and others join the protocol, the host and the path into a URL, and read their parameters from that.
 * So a query could hide in any of the three, where we do not look for one.
 */
export function assertPlainAddress({ headers, url, originalUrl, protocol }: Request): void {
  for (const [name, form] of Object.entries(PLAIN_FORMS)) assertPlain(`The header "${name}"`, headers[name], form);
  for (const [, key, value] of headers.forwarded?.matchAll(/\b(host|proto)\s*=\s*("[^"]*"|[^;,]*)/gi) ?? []) {
    assertPlain('The header "forwarded"', value!.replaceAll('"', ''), key!.toLowerCase() === 'host' ? HOST : PROTOCOL);
  }
  assertPlain('The protocol', protocol, PROTOCOL);
  if ([url, originalUrl].some((each) => /^[^?]*[&#]/.test(each ?? ''))) {
    throw badRequest('The path must have no "&" or "#".');
  }
}

function assertPlain(subject: string, value: string | string[] | undefined, form: RegExp): void {
  // Each proxy on the way may have added an entry.
  if (
    value &&
    !String(value)
      .split(',')
      .every((entry) => form.test(entry.trim()))
  ) {
    throw badRequest(`${subject} is not a plain host or protocol.`);
  }
}
