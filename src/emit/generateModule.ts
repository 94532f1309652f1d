import type { types as t } from '@babel/core';
import { ModuleWriter, type WriterInput } from './ModuleWriter';
import { assign, exportNames, identifier, member, statement } from './nodes';
import { PRINTED_LITERALS, printNode } from './printNode';

/** The text of a module that has only generated code. */
export function generateModule(input: WriterInput, build: (writer: ModuleWriter) => t.Statement[]): string {
  const writer = new ModuleWriter(input, PRINTED_LITERALS);
  const body = build(writer);
  return [...writer.header(), ...body].map((node) => `${printNode(node)}\n`).join('');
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
    const local = writer.uniqueName('export');
    writer.declareConstant(local, value);
    return [name, local];
  });
}
