import type { Options } from '../options/Options';

/** Each option on one line, if it fits there. */
export function printOptions(options: Options): string {
  const entries = Object.entries(options).filter(([, value]) => value !== undefined);
  const lines = entries.map(([key, value]) => {
    const tall = JSON.stringify(value, null, 2);
    const flat = tall.replace(/(?<=\[)\n *|\n *(?=\])/g, '').replace(/\n */g, ' ');
    return `  "${key}": ${flat.length < 100 ? flat : tall.replaceAll('\n', '\n  ')}`;
  });
  return lines.length === 0 ? '{}' : `{\n${lines.join(',\n')}\n}`;
}
