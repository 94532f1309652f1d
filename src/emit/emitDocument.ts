import type { types as t } from '@babel/core';
import type { FinalDocument } from '../compile/FinalDocument';
import type { Output } from '../options/Options';
import type { Settings } from '../options/settings';
import { json } from './nodes';
import { ast } from './outputs/ast';
import { id } from './outputs/id';
import { lazy } from './outputs/lazy';
import type { OutputContext, OutputWriter } from './outputs/OutputWriter';
import { runtime } from './outputs/runtime';
import { string } from './outputs/string';
import { stub } from './outputs/stub';

const OUTPUTS: Record<Output, OutputWriter> = { ast, lazy, runtime, string, id, stub };

export function emitDocument(document: FinalDocument, context: OutputContext): t.Expression {
  return document.replacement ? json(document.replacement.value) : OUTPUTS[context.settings.output](document, context);
}

/** Whether the emitted value has an identity, and can take properties. */
export function isEmittedAsObject({ replacement, persisted }: FinalDocument, { output }: Settings): boolean {
  if (replacement) return typeof replacement.value === 'object' && replacement.value !== null;
  return output !== 'string' && !(output === 'id' && persisted);
}
