import { realpathSync } from 'node:fs';
import type { types as t } from '@babel/core';
import { Compilation } from '../compile/Compilation';
import { compileFile, type CompiledFile, type FileValue } from '../compile/compileFile';
import type { Settings } from '../options/settings';
import { FileEmitter } from './FileEmitter';
import { exportValues, generateModule } from './generateModule';
import type { ModuleFormat, ModuleWriter } from './ModuleWriter';
import { setModuleExports } from './nodes';

export function openFile(
  file: string,
  settings: Settings,
  dependencies: Set<string>,
): { compilation: Compilation; compiled: CompiledFile } {
  const compilation = new Compilation({ file, settings, dependencies });
  return { compilation, compiled: compileFile(compilation, realpathSync.native(file)) };
}

/** A GraphQL file as a JavaScript module. Every adapter and the CLI use this. */
export function fileModule(compilation: Compilation, compiled: CompiledFile, format: ModuleFormat): string {
  const statements = format === 'esm' ? esmStatements : commonJsStatements;
  const { file, settings } = compilation;
  return generateModule({ file }, format, (writer) => statements(writer, compiled, settings));
}

function esmStatements(writer: ModuleWriter, file: CompiledFile, settings: Settings): t.Statement[] {
  const values = new Map<string, FileValue>(
    [...file.exports()].map(([name, document]) => [name, { document, members: new Map() }]),
  );
  const named = [...file.linked.named.keys()];
  // As with graphql-tag/loader, a file of several definitions has them on its default export too.
  if (values.has('default') && named.length > 1) values.set('default', file.withMembers(named));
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
