import { dirname } from 'node:path';
import { findInstalled } from '../resolve/requireFromProject';
import { frontmatterOf, isAstro, type Span } from './astro';

/** The inside of one `<script>` element of a Vue or Svelte component, or the frontmatter of an Astro one. */
export interface ScriptBlock extends Span {
  readonly lang?: string;
  /** Whether it runs for each instance of the component, and not once. */
  readonly isPerInstance: boolean;
}

interface VueCompiler {
  parse(text: string, options: object): { descriptor: Record<'script' | 'scriptSetup', VueBlock | null> };
}

interface VueBlock {
  readonly loc: Record<'start' | 'end', { offset: number }>;
}

interface SvelteCompiler {
  readonly VERSION: string;
  parse(text: string): Partial<Record<'module' | 'instance', { content: Span }>>;
}

const ATTRIBUTES = String.raw`(?:\s(?:[^>"']|"[^"]*"|'[^']*')*)?`;
const ELEMENT = new RegExp(
  String.raw`<!--[^]*?-->|(?<!["'\x60]\s*)<(script|style)(${ATTRIBUTES})(?<!/)>([^]*?)</\1\s*>|<(/?)(?:template|svelte:head)${ATTRIBUTES}(?<!/)>`,
  'g',
);
const LANGUAGES = new Set([undefined, 'js', 'jsx', 'ts', 'tsx', 'javascript', 'typescript']);

export function scriptBlocks(file: string, text: string): ScriptBlock[] {
  if (isAstro(file)) {
    return [frontmatterOf(text) ?? []].flat().map((span) => ({ ...span, lang: 'ts', isPerInstance: false }));
  }
  const blocks = (askCompiler(file, text) ?? scan(text)).map(({ start, end }) => {
    const openingTag = text.slice(text.lastIndexOf('<script', start - 1), start);
    const attributes = new Map(
      Array.from(openingTag.matchAll(/\s([\w-]+)(?:\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s>]+)))?/g), (match) => {
        return [match[1], match[2] ?? match[3] ?? match[4]] as const;
      }),
    );
    const isPerInstance = isSvelte(file)
      ? !attributes.has('module') && attributes.get('context') !== 'module'
      : attributes.has('setup');
    return { start, end, lang: attributes.get('lang'), isPerInstance };
  });
  return blocks.filter(({ lang }) => LANGUAGES.has(lang)).sort((a, b) => a.start - b.start);
}

/** The opening tag of a block that runs once, for a component that has none. */
export function moduleBlockTag(file: string, { lang }: ScriptBlock): string {
  const isOld = /^[34]\./.test((isSvelte(file) && svelteFor(file)?.VERSION) || '');
  const kind = !isSvelte(file) ? '' : isOld ? ' context="module"' : ' module';
  return `<script${kind}${lang ? ` lang="${lang}"` : ''}>`;
}

export function isSvelte(file: string): boolean {
  return file.toLowerCase().endsWith('.svelte');
}

function svelteFor(file: string): SvelteCompiler | undefined {
  return findInstalled<SvelteCompiler>(['svelte/compiler'], dirname(file));
}

/** Undefined if the project has no compiler, or if that cannot read the text before a preprocessor has. */
function askCompiler(file: string, text: string): Span[] | undefined {
  try {
    if (isSvelte(file)) {
      // Svelte 5 drops a byte-order mark, which would shift its offsets.
      const ast = svelteFor(file)?.parse(text.replace(/^\uFEFF/, ' '));
      return ast && [ast.module, ast.instance].flatMap((block) => block?.content ?? []);
    }
    const vue = findInstalled<VueCompiler>(['vue/compiler-sfc'], dirname(file));
    const found = vue?.parse(text, { sourceMap: false }).descriptor;
    const blocks = found && [found.script, found.scriptSetup].flatMap((block) => block ?? []);
    return blocks?.map(({ loc }) => ({ start: loc.start.offset, end: loc.end.offset }));
  } catch {
    return undefined;
  }
}

/** The scripts that are not in a comment, a template or the page's head. */
function scan(text: string): Span[] {
  const spans: Span[] = [];
  let depth = 0;
  for (const { 0: whole, 1: name, 2: attributes = '', 3: content = '', 4: slash, index } of text.matchAll(ELEMENT)) {
    if (slash !== undefined) depth += slash ? -1 : 1;
    if (name !== 'script' || depth > 0 || /\stype\s*=\s*["']?[^"'\s]*json/.test(attributes)) continue;
    const end = index + whole.lastIndexOf('</');
    spans.push({ start: end - content.length, end });
  }
  return spans;
}

/** Splits a component into two texts of its own length: its scripts, and all the rest. Lines stay where they are. */
export function separate(text: string, blocks: readonly Span[]): { scripts: string; markup: string } {
  const blank = (part: string) => part.replace(/[^\n\r]/g, ' ');
  const withoutTags = (comment: string) => comment.replaceAll('`', ' ');
  let [scripts, markup] = ['', ''];
  for (const { start, end } of blocks) {
    const [before, inside] = [text.slice(scripts.length, start), text.slice(start, end)];
    // The semicolon ends the last statement of the block before.
    scripts += blank(before).replace(/ $/, scripts ? ';' : ' ') + inside;
    markup += before + blank(inside);
  }
  return { scripts, markup: (markup + text.slice(markup.length)).replace(/<!--[^]*?-->/g, withoutTags) };
}
