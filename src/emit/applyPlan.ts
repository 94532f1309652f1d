import type { types as t } from '@babel/core';
import type { ExpressionResult, StatementResult, TagResult } from '../compile/compileSite';
import type { Plan } from '../compile/planScript';
import { interpolationsOf, type Site } from '../find/sites';
import type { Script } from '../javascript/Script';
import { isMember, propertyName } from '../javascript/syntax';
import { DroppedCode } from './DroppedCode';
import type { Editor } from './Editor';
import type { ModuleStyle } from './fileModule';
import { finishEdits } from './finishEdits';
import { declareAll } from './generateModule';
import { ModuleWriter, type CodeStyle } from './ModuleWriter';
import { exportNames, sequence, string } from './nodes';
import { SiteEmitter, type EmitContext } from './SiteEmitter';
import { removeDeclaration, removeUnusedTags } from './unusedTags';

/** What the host that runs us has to say about generated code. */
export interface EmitOptions
  extends CodeStyle, Pick<EmitContext, 'fileModules' | 'expectsMocks' | 'mayGoStale' | 'hasHotUpdates'> {
  readonly importForEffect?: string;
}

export function applyPlan(plan: Plan, editor: Editor, options: EmitOptions): void {
  const { script, compilation, results } = plan;
  const sites = results.flatMap((result) => ('site' in result ? result.site : []));
  const writer = writerFor(script, sites, editor, { ...options, format: plan.format });
  const emitter = new SiteEmitter({ writer, settings: compilation.settings, ...options }, results);
  const dropped = new DroppedCode(sites);

  function replaceStatement(result: StatementResult): void {
    const { kind, path } = result.site;
    const values = emitter.statement(result);
    if (kind !== 'import') return editor.replace(path, exportNames(declareAll(writer, values)));
    editor.remove(path);
    for (const [name, value] of values) writer.declareConstant(name, value);
  }

  function replaceExpression(result: TagResult | ExpressionResult): void {
    const interpolations = interpolationsOf(result.site).map(({ node }) => node as t.Expression);
    const parts = result.kind === 'tag' && !result.document.replacement ? result.document.parts : [];
    const effects = dropped.effectsOf(result.site, (index) =>
      parts.some((part) => 'index' in part && part.index === index),
    );
    const value = emitter.expression(result, interpolations);
    if (value !== result.site.path.node) editor.replace(result.site.path, sequence([...effects, value]));
  }

  for (const result of results) {
    if (result.kind === 'kept') continue;
    const specifier = result.kind === 'tag' ? undefined : emitter.newSpecifier(result);
    if (specifier && result.kind !== 'tag') editor.replace(result.site.specifier, string(specifier));
    else if (result.kind === 'statement') replaceStatement(result);
    else replaceExpression(result);
  }
  for (const declaration of plan.macroDeclarations) removeDeclaration(declaration, editor);
  if (!compilation.macroSource) removeUnusedTags(plan, editor);
  dropped.keepImports(script, compilation.settings, editor);
  if (options.importForEffect) writer.importForEffect(options.importForEffect);
  finishEdits(script, sites, editor, writer);
}

export function writerFor(
  script: Script,
  sites: readonly Site[],
  { literals }: Editor,
  style: ModuleStyle,
): ModuleWriter {
  const isMockCall = ({ node }: { node: t.Node }) =>
    node.type === 'CallExpression' && isMember(node.callee) && propertyName(node.callee) === 'mock';
  const isUsedInMock = sites.some(({ path }) => path.closest(isMockCall));
  const { file, code } = script;
  return new ModuleWriter({ file, code, script, isUsedInMock, ...style }, literals);
}
