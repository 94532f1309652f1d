import type { Options } from '../options/Options';
import { isRecord } from '../util/isRecord';
import { withoutUndefined } from '../util/withoutUndefined';

/** Each option on one line, if it fits there. */
export function printOptions(options: Options): string {
  return printTall(options, '');
}

function printTall(value: object, indent: string): string {
  const entries = Object.entries(withoutUndefined(value));
  const inner = `${indent}  `;
  const lines = entries.map(
    ([key, each]) => `${inner}${isRecord(value) ? `${JSON.stringify(key)}: ` : ''}${print(each, inner)}`,
  );
  const [open, close] = isRecord(value) ? '{}' : '[]';
  return lines.length === 0 ? `${open}${close}` : `${open}\n${lines.join(',\n')}\n${indent}${close}`;
}

function print(value: unknown, indent: string): string {
  const flat = JSON.stringify(value, null, 2)
    .replace(/(?<=\[)\n *|\n *(?=\])/g, '')
    .replace(/\n */g, ' ');
  return flat.length < 100 || typeof value !== 'object' ? flat : printTall(value!, indent);
}
