import type { PluginObj, types as t } from '@babel/core';
import { loadBabel, WITHOUT_CONFIG } from '../javascript/loadBabel';
import { ModuleWriter, type ModuleFormat } from './ModuleWriter';
import { assign, exportNames, identifier, member, statement } from './nodes';

/** The text of a module that has only generated code. Its imports resolve from `file`, whose text is `code`. */
export function generateModule(
  { file, code = '' }: { file: string; code?: string },
  format: ModuleFormat,
  build: (writer: ModuleWriter) => t.Statement[],
): string {
  const babel = loadBabel();
  let writer: ModuleWriter;
  const plugin: PluginObj = {
    visitor: {
      Program(program) {
        writer = new ModuleWriter({ babel, file, code, program }, format);
        const body = build(writer);
        writer.finish();
        program.node.body.push(...body);
        program.stop();
      },
    },
    post: ({ ast }) => writer.placeholders.fill(ast.program),
  };
  return `${babel.transformSync('', { ...WITHOUT_CONFIG, compact: false, plugins: [plugin] })!.code}\n`;
}

export function exportValues(writer: ModuleWriter, values: Iterable<readonly [string, t.Expression]>): t.Statement[] {
  if (writer.format === 'cjs') {
    return Array.from(values, ([name, value]) => statement(assign(member(identifier('exports'), name), value)));
  }
  return [exportNames(declareAll(writer, values))];
}

/** Declares a constant for each value, and gives the constants' names by export. */
export function declareAll(
  writer: ModuleWriter,
  values: Iterable<readonly [string, t.Expression]>,
): [string, string][] {
  return Array.from(values, ([name, value]) => {
    const local = writer.uniqueName('Export');
    writer.declareConstant(local, value);
    return [name, local];
  });
}
