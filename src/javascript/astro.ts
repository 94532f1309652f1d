// An Astro file is several modules: its frontmatter, and each script that Astro bundles.
import { hasEnding } from '../options/settings';

export interface Span {
  readonly start: number;
  readonly end: number;
}

/** A line of dashes inside one of these does not end the frontmatter. */
const QUOTED = String.raw`\x60(?:\\[^]|[^\x60\\])*\x60|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|/\*[^]*?\*/|//.*`;
const FRONTMATTER = new RegExp(
  String.raw`^((?:\s|<!--[^]*?-->)*---)((?:${QUOTED}|[^])*?)(?:\n[ \t]*---[ \t]*(?:\r?\n|<|$)|$)`,
);
/** A script with any attribute is left in the page as it is. */
const BUNDLED_SCRIPT = /<!--[^]*?-->|(<script\s*>)([^]*?)<\/script\s*>/g;

export function isAstro(file: string): boolean {
  return hasEnding(file, ['.astro']);
}

export function frontmatterOf(text: string): Span | undefined {
  const [, fence, inside = ''] = FRONTMATTER.exec(text) ?? [];
  return fence === undefined ? undefined : { start: fence.length, end: fence.length + inside.length };
}

export function bundledScriptsOf(text: string): Span[] {
  const from = frontmatterOf(text)?.end ?? 0;
  return [...text.slice(from).matchAll(BUNDLED_SCRIPT)].flatMap(({ 1: tag, 2: inside = '', index }) => {
    const start = from + index + (tag?.length ?? 0);
    return tag ? { start, end: start + inside.length } : [];
  });
}
