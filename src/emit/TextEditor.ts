import type { types as t } from '@babel/core';
import MagicString from 'magic-string';
import type * as Components from '../javascript/components';
import type { Path } from '../javascript/Path';
import type { Script } from '../javascript/Script';
import { hasEnding } from '../options/settings';
import { dropAnnotationInChain, type Editor } from './Editor';
import { PRINTED_LITERALS, printNode } from './printNode';

/** Splices generated code into a script's text, and leaves every other character as it is, on its line. */
export class TextEditor implements Editor {
  readonly literals = PRINTED_LITERALS;
  readonly keepsModuleSyntax = true;
  readonly text: MagicString;
  readonly removed = new Map<t.Node, Path>();
  private readonly inserted = new Map<t.Node, t.Statement>();

  constructor(private readonly script: Script) {
    this.text = new MagicString(script.code);
  }

  replace(path: Path, replacement: t.Node): void {
    dropAnnotationInChain(path, replacement);
    const printed = this.print(replacement);
    const breaks = this.lineBreaksIn(path.node).slice(printed.split('\n').length - 1);
    // As a statement, a brace would open a block, and a string could be a directive.
    const needsParentheses =
      (/^[{"]/.test(printed) && startsBlock(path)) || /^[-\d]/.test(printed) || (breaks && !/[)};]$/.test(printed));
    const code = needsParentheses ? `(${printed})` : printed;
    // Without a semicolon before it, a bracket would continue the line above. And two slashes would start a comment.
    const isAfterSlash = this.script.code[path.node.start! - 1] === '/';
    const guard = /^[([]/.test(code) && startsListedStatement(path) ? ';' : isAfterSlash ? ' ' : '';
    // Inside the last bracket, a line break cannot end the statement.
    this.text.overwrite(path.node.start!, path.node.end!, guard + code.slice(0, -1) + breaks + code.slice(-1));
  }

  remove(path: Path): void {
    this.removed.set(path.node, path);
  }

  insertAfter({ node }: Path, added: t.Statement): void {
    this.inserted.set(node, added);
  }

  finish(header: readonly t.Node[]): void {
    const owners = new Set<t.Node>();
    for (const path of this.removed.values()) {
      const { node, parent, key } = path;
      if (!/^(?:specifiers|declarations|properties)$/.test(key)) this.removeStatement(path);
      else if (!owners.has(parent!.node) && !this.removed.has(parent!.node)) this.removeFromList(parent!, key);
      owners.add(parent?.node ?? node);
    }
    for (const [{ end }, added] of this.inserted) {
      this.text.appendLeft(end!, `${this.script.code[end! - 1] === ';' ? '' : ';'} ${this.print(added)}`);
    }
    if (header.length > 0) this.addHeader(header.map((statement) => `${this.print(statement)} `).join(''));
  }

  private addHeader(header: string): void {
    const { file, program, component } = this.script;
    const block = component?.blocks.find(({ isPerInstance }) => !isPerInstance);
    if (block) return void this.text.appendLeft(block.start, header);
    if (component) {
      const { moduleBlockTag } = require('../javascript/components') as typeof Components;
      return void this.text.append(`\n${moduleBlockTag(file, component.blocks[0]!)}${header}</script>\n`);
    }
    // Below directives and pragmas, and on the first statement's line.
    this.text.appendLeft(program.node.body[0]!.start!, header);
  }

  private lineBreaksIn({ start, end }: Pick<t.Node, 'start' | 'end'>): string {
    return this.script.code.slice(start!, end!).replace(/[^\n]+/g, '');
  }

  private overwrite(start: number, end: number, code = ''): void {
    this.text.overwrite(start, end, code + this.lineBreaksIn({ start, end }));
  }

  private print(node: t.Node): string {
    // Svelte 5's printer moves a pure annotation to a place where Rolldown 1 warns of it.
    const hasAnnotations = !hasEnding(this.script.file, ['.svelte']);
    return printNode(node, ({ start, end }) => this.text.slice(start!, end!), { hasAnnotations });
  }

  private removeStatement({ node, index, parent }: Path): void {
    const isNeeded =
      index === undefined ? !parent!.is('ForStatement') : /^\s*[([`+\-/<]/.test(this.script.code.slice(node.end!));
    this.overwrite(node.start!, node.end!, isNeeded ? ';' : '');
  }

  private removeFromList(owner: Path, key: string): void {
    const items = owner.children(key).map(({ node }) => node);
    const kept = items.filter((node) => !this.removed.has(node));
    if (kept.length === 0 && key !== 'properties') return this.removeStatement(owner);
    if (owner.node.type === 'ImportDeclaration') return this.rewriteImport(owner.node, kept);
    const lastKept = kept.at(-1);
    for (const [index, node] of items.entries()) {
      if (!this.removed.has(node)) continue;
      if (lastKept && lastKept.start! < node.start!) this.overwrite(items[index - 1]!.end!, node.end!);
      else this.overwrite(node.start!, items[index + 1]?.start ?? owner.node.end! - 1);
    }
  }

  private rewriteImport({ start, source }: t.ImportDeclaration, kept: readonly t.Node[]): void {
    const textOf = (nodes: readonly t.Node[]) => nodes.map((node) => this.print(node));
    const named = textOf(kept.filter(({ type }) => type === 'ImportSpecifier'));
    const others = textOf(kept.filter(({ type }) => type !== 'ImportSpecifier'));
    const clauses = named.length > 0 ? [...others, `{ ${named.join(', ')} }`] : others;
    this.overwrite(start!, source.start!, `import ${clauses.join(', ')} from `);
  }
}

/** The paths that begin with the same token as this one, from the inside out. */
function* leftmost(start: Path): Generator<Path> {
  for (let path: Path | undefined = start; path && path.node.start === start.node.start; path = path.parent) yield path;
}

/** Whether a brace here would open a block. */
function startsBlock(path: Path): boolean {
  return [...leftmost(path)].some((each) => each.key === 'body' || each.is('ExpressionStatement'));
}

function startsListedStatement(path: Path): boolean {
  return [...leftmost(path)].some((each) => each.is('ExpressionStatement') && each.index !== undefined);
}
