import * as helpers from '../runtime/helpers';

export type HelperName = keyof typeof helpers;

export interface Helper {
  /** The other helpers and the globals that its code names. Its own name comes first. */
  readonly names: readonly string[];
  /** Its code on one line, with other spellings for `names`. */
  code(spellings: readonly string[]): string;
}

const GLOBALS = ['Array', 'JSON', 'Object', 'Proxy', 'Reflect', 'String', 'TypeError', 'WeakMap'];
const NAME = new RegExp(`\\b(?:${[...Object.keys(helpers), ...GLOBALS].join('|')})\\b`, 'g');

export function isHelperName(name: string): name is HelperName {
  return !GLOBALS.includes(name);
}

export function inlineHelper(name: HelperName): Helper {
  // The function's own text, so that the copy in users' modules is the code that is typed and tested.
  const text = helpers[name].toString().replace(/\s*\n\s*/g, ' ');
  const names = [...new Set(text.match(NAME))];
  return { names, code: (spellings) => text.replace(NAME, (each) => spellings[names.indexOf(each)]!) };
}
