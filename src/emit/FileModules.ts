import type { types as t } from '@babel/core';
import type { FileValue } from '../compile/compileFile';
import type { Want } from '../find/sites';
import type { Settings } from '../options/settings';
import { standsAsDocument } from './FileEmitter';
import type { ModuleWriter } from './ModuleWriter';
import { call, member, object, property, requireCall } from './nodes';

/** A host's way to have each GraphQL file as one module, which all its importers share. */
export interface FileModules {
  /** Undefined for a file that has to be inlined after all. */
  specifierOf(file: string): string | undefined;
  /** What those modules are. */
  readonly format: 'esm' | 'cjs';
}

interface ModuleAccess {
  readonly writer: ModuleWriter;
  readonly settings: Settings;
  readonly specifier: string;
  readonly isRequired: boolean;
}

/** The value that inlining would give, but taken from the file's module. */
export function fromModule(value: FileValue, want: Want, access: ModuleAccess): t.Expression {
  const { writer, settings, specifier, isRequired } = access;
  const exported = (name: string): t.Expression => {
    if (!isRequired) return writer.import(specifier, name, name === 'default' ? 'file' : `${name}_`);
    const module = requireCall(specifier);
    return name === 'default' ? call(writer.helper('defaultOf'), module) : member(module, name);
  };
  if (want.kind === 'export') return exported(want.name);
  if (standsAsDocument(value, settings)) return exported('default');
  return object([...value.members.keys()].map((name) => property(name, exported(name))));
}
