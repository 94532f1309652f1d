import type { types as t } from '@babel/core';
import type { CompiledFile, FileValue } from '../compile/compileFile';
import type { Settings } from '../options/settings';
import { isEmittedAsObject } from './emitDocument';
import { FileEmitter } from './FileEmitter';
import { exportValues, generateModule } from './generateModule';
import type { CodeStyle, ModuleWriter, WriterInput } from './ModuleWriter';
import { setModuleExports } from './nodes';

export type ModuleStyle = CodeStyle & Pick<WriterInput, 'format'>;

/** A GraphQL file as a JavaScript module. Every adapter and the CLI use this. */
export function fileModule(compiled: CompiledFile, style: ModuleStyle): string {
  const { file, settings } = compiled.compilation;
  const statements = style.format === 'esm' ? esmStatements : commonJsStatements;
  return generateModule({ file, ...style }, (writer) => statements(writer, compiled, settings));
}

function esmStatements(writer: ModuleWriter, file: CompiledFile, settings: Settings): t.Statement[] {
  const values = new Map<string, FileValue>(
    [...file.exports()].map(([name, document]) => [name, { document, members: new Map() }]),
  );
  // As with graphql-tag/loader, the default export has the others on it.
  const main = values.get('default')?.document;
  if (main && isEmittedAsObject(main, settings)) values.set('default', file.withMembers('all'));
  const emitter = new FileEmitter(writer, settings, [...values.values()]);
  return exportValues(
    writer,
    Array.from(values, ([name, value]) => [name, emitter.emit(value)]),
  );
}

function commonJsStatements(writer: ModuleWriter, file: CompiledFile, settings: Settings): t.Statement[] {
  const value = file.withMembers('all');
  return [setModuleExports(new FileEmitter(writer, settings, [value]).emit(value, { asModule: true }))];
}
