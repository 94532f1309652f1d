// Before these releases, `module.registerHooks` gives imported CommonJS a `require` that has no cache and picks the wrong exports.
const FIRST_SOUND = ['22.22.3', '24.11.1', '25.2.1'];

/** The versions of Node that `/register` works on, for messages. */
export const REGISTER_RANGE = FIRST_SOUND.map((first) => `${first}+`).join(' or ');

export function hasFaultyHooks(version: string): boolean {
  const first = FIRST_SOUND.find((each) => parseInt(each) >= parseInt(version));
  return first !== undefined && version.localeCompare(first, 'en', { numeric: true }) < 0;
}
