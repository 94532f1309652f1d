import type { NodePath, types as t } from '@babel/core';
import { dropAnnotationInChain, type Editor } from '../emit/Editor';
import type { Path } from '../javascript/Path';
import type { Job } from './Job';
import { Placeholders } from './Placeholders';

/** Edits the tree that Babel is about to traverse, and keeps Babel's own scopes in step. */
export class TreeEditor implements Editor {
  readonly literals: Placeholders;
  readonly keepsModuleSyntax: boolean;
  readonly removed = new Map<t.Node, Path>();
  private readonly inserted = new Map<t.Node, t.Statement>();
  private readonly lists = new Map<unknown, NodePath[]>();
  private readonly program: NodePath<t.Program>;

  constructor(private readonly job: Job) {
    this.literals = new Placeholders(job.babel);
    this.keepsModuleSyntax = job.babelFile.opts.caller?.supportsStaticESM === true;
    this.program = job.babelFile.path;
  }

  replace(path: Path, replacement: t.Node): void {
    const { node, parent, key, index } = path;
    dropAnnotationInChain(path, replacement);
    // With a position, source maps lead from the generated value back to the tag.
    replacement.loc = node.loc;
    if (hasComments(node)) this.job.babel.types.inheritsComments(replacement, node);
    // Nothing below the program has been visited yet, so there is no need for Babel's slower way, which queues a visit.
    const owner = parent!.node as unknown as Record<string, t.Node | t.Node[]>;
    if (index === undefined) owner[key] = replacement;
    else (owner[key] as t.Node[])[index] = replacement;
  }

  remove(path: Path): void {
    this.removed.set(path.node, path);
  }

  insertAfter({ node }: Path, added: t.Statement): void {
    this.inserted.set(node, added);
  }

  finish(added: readonly (t.Statement | t.Directive)[]): void {
    const { program } = this;
    const { body, directives } = program.node;
    const header = added.filter((node) => node.type !== 'Directive');
    directives.push(...added.filter((node) => node.type === 'Directive'));
    // These are found by position, so before anything moves.
    const removals = Array.from(this.removed.values(), (path) => this.nodePathOf(path));
    if (this.inserted.size > 0) {
      for (const node of body.splice(0)) {
        body.push(node, ...(this.inserted.has(node) ? [this.inserted.get(node)!] : []));
      }
    }
    removals.forEach(removePath);
    if (header.length === 0) return;

    if (header.some(({ type }) => type === 'ImportDeclaration')) program.node.sourceType = 'module';
    movePragmas(body[0], header[0]!);
    for (const node of header.concat(body.splice(0))) body.push(node);
    for (const path of program.get('body').slice(0, header.length)) {
      if (!path.isDeclaration()) continue;
      program.scope.registerDeclaration(path);
      // TypeScript's plugin drops an import that has no references, and minifiers a variable.
      for (const name of Object.keys(path.getOuterBindingIdentifiers())) {
        program.scope.getBinding(name)?.reference(path);
      }
    }
  }

  private nodePathOf({ parent, key, index }: Path): NodePath {
    if (!parent) return this.program;
    if (index === undefined) return this.nodePathOf(parent).get(key) as NodePath;
    // `get` makes the paths of a whole list at once.
    const list = parent.node[key as keyof t.Node];
    if (!this.lists.has(list)) this.lists.set(list, this.nodePathOf(parent).get(key) as NodePath[]);
    return this.lists.get(list)![index]!;
  }
}

function hasComments(node: t.Node): boolean {
  return Boolean(node.leadingComments ?? node.trailingComments ?? node.innerComments);
}

function removePath(path: NodePath): void {
  const owner = path.parentPath!;
  if (path.removed || owner.removed) return;
  (owner.isImportDeclaration() && owner.node.specifiers.length === 1 ? owner : path).remove();
}

/** Tools that run after us look for these comments only above the first statement. */
function movePragmas(from: t.Statement | undefined, to: t.Statement): void {
  const pragmas = from?.leadingComments?.filter(({ value }) => /@(?:jsx|flow|refresh)/.test(value));
  if (!from || !pragmas?.length) return;
  from.leadingComments = from.leadingComments!.filter((comment) => !pragmas.includes(comment));
  to.leadingComments = pragmas;
}
