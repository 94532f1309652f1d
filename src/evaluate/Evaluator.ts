import type { NodePath, types as t } from '@babel/core';
import { CompileError, fail } from '../diagnostics/problem';
import type { Recognition } from '../find/callee';
import { tagOrLoaderAt } from '../find/findSites';
import type { FileExpression } from '../find/sites';
import { DOCUMENT_KEYS } from '../find/wants';
import { exportTable } from '../javascript/exportTable';
import { loadBabel } from '../javascript/loadBabel';
import { importOf, initializerOf, type Binding, type Origin } from '../javascript/origin';
import { readScript } from '../javascript/parseScript';
import { placeAt, type Babel, type Script } from '../javascript/Script';
import { child, children, isMember, keyOf, requiredSource, unwrap } from '../javascript/syntax';
import { usesOf } from '../javascript/uses';
import { hasGraphqlEnding } from '../options/settings';
import type { Resolver } from '../resolve/Resolver';
import { asText, foldText } from './constantText';
import { listOf, memberAfterUses, memberOf, staticMembers, type Evaluate } from './members';
import { absent, asImported, isAbsent, unknown, type Value } from './Value';
import { bindingOf, enumMembers, isPlainContainer, whyNotConstant } from './variables';

interface EvaluatorParts extends Recognition {
  readonly babel?: Babel;
  readonly resolver: Resolver;
  readonly onRead: (file: string) => void;
  readonly hasExport: (graphqlFile: string, name: string) => boolean;
}

const MAX_KEYS = 32;
const NOT_CONSTANT = unknown('it is not a constant, a document or an import of one');

/** Learns what an expression is by reading code, across modules. Nothing is ever run. */
export class Evaluator {
  private readonly scripts = new Map<string, Script>();
  private readonly known = new Map<object, Map<string, Value>>();

  constructor(private readonly parts: EvaluatorParts) {}

  /** The value of `path`, or of its member at `keys`. */
  evaluate(script: Script, wrapped: NodePath, keys: readonly string[] = []): Value {
    const path = unwrap(wrapped);
    const { node } = path;
    const evaluate = this.evaluatorIn(script);
    if (node.type === 'Identifier') return this.variable(script, path as NodePath<t.Identifier>, keys);
    if (isMember(node)) {
      const key = keyOf(node);
      return key === undefined ? unknown('its key is computed') : evaluate(child(path, 'object'), [key, ...keys]);
    }
    if (node.type === 'ArrayExpression') return listOf(path, keys, evaluate);
    if (node.type === 'CallExpression' || node.type === 'TaggedTemplateExpression') {
      return this.call(script, path, keys);
    }
    if (keys.length === 0) return foldText(script, path, evaluate) ?? NOT_CONSTANT;
    if (node.type === 'ObjectExpression') return memberOf(children(path, 'properties'), keys, evaluate);
    return path.isClass() ? notSurelyAbsent(memberOf(staticMembers(path), keys, evaluate)) : NOT_CONSTANT;
  }

  /** The file that a `loader()` call names. */
  loadedFile({ script, specifier }: FileExpression): string {
    const place = () => placeAt(script, specifier.node);
    const path =
      asText(this.evaluate(script, specifier)) ?? fail(place(), 'The path given to loader() must be constant text.');
    return this.parts.resolver.graphqlFile(path.text.body, script.file, place);
  }

  readScript(file: string): Script {
    this.parts.onRead(file);
    const script = this.scripts.get(file) ?? readScript(this.parts.babel ?? loadBabel(), file);
    this.scripts.set(file, script);
    return script;
  }

  private evaluatorIn(script: Script): Evaluate {
    return (path, keys) => this.evaluate(script, path, keys);
  }

  private call(script: Script, path: NodePath, keys: readonly string[]): Value {
    const site = tagOrLoaderAt(script, path, this.parts);
    if (site?.kind === 'tag') return keys.length === 0 ? { kind: 'tag', site } : NOT_CONSTANT;
    if (site) return fileExport(this.loadedFile(site), keys);
    const source = requiredSource(path);
    if (source !== undefined) return this.imported(script, { source, keys });
    const isFreeze =
      path.isCallExpression() && path.node.arguments.length === 1 && path.get('callee').matchesPattern('Object.freeze');
    return isFreeze ? this.evaluate(script, child(path, 'arguments.0'), keys) : unknown('it is the result of a call');
  }

  private variable(script: Script, reference: NodePath<t.Identifier>, keys: readonly string[]): Value {
    const { name } = reference.node;
    const binding = bindingOf(reference);
    if (!binding || binding.path.isTSEnumDeclaration()) {
      const members = keys.length > 0 && enumMembers(reference);
      return members
        ? memberOf(members, keys, this.evaluatorIn(script))
        : unknown(`"${name}" is not declared in its module`);
    }
    const doubt = whyNotConstant(reference, binding, keys);
    if (doubt) return unknown(`"${name}" ${doubt}`);
    return this.once(binding, keys, () => {
      const uses = usesOf(binding.referencePaths);
      const holder = {
        name,
        uses,
        isPlainContainer: uses.length > 0 && isPlainContainer(binding),
        initial: () => this.initialValue(script, binding, keys),
      };
      return memberAfterUses(holder, keys, this.evaluatorIn(script));
    });
  }

  private initialValue(script: Script, binding: Binding, keys: readonly string[]): Value {
    const origin = importOf(binding.path);
    if (origin) return this.imported(script, { source: origin.source, keys: [...origin.keys, ...keys] });
    const start = initializerOf(binding);
    if (start) return this.evaluate(script, start.path, [...start.keys, ...keys]);
    return binding.path.isClass() ? this.evaluate(script, binding.path, keys) : NOT_CONSTANT;
  }

  private imported(importer: Script, { source, keys }: Origin): Value {
    const { resolver, settings } = this.parts;
    const { file } = resolver.module(source, importer.file);
    if (!file) return unknown(`the module "${source}" is not found`);
    if (hasGraphqlEnding(file, settings)) return fileExport(file, keys);
    let script: Script;
    try {
      script = this.readScript(file);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      return unknown(`the module "${source}" cannot be parsed`);
    }
    return this.once(script, keys, () => asImported(this.exported(script, keys)), absent(keys[0]));
  }

  private exported(script: Script, keys: readonly string[]): Value {
    const { named, stars, commonJs } = exportTable(script);
    const [name, ...deeper] = keys;
    if (commonJs.length > 0) {
      const member = (path: readonly string[]) =>
        memberAfterUses(
          { name: 'exports', uses: commonJs, isPlainContainer: false, initial: () => absent(name) },
          path,
          this.evaluatorIn(script),
        );
      const value = member(keys);
      return value.kind === 'unknown' && name === 'default' ? member(deeper) : value;
    }
    if (name === undefined) return NOT_CONSTANT;
    const target = named.get(name);
    if (target) {
      const isLocal = 'node' in target;
      return notSurelyAbsent(
        isLocal
          ? this.evaluate(script, target, deeper)
          : this.imported(script, { source: target.source, keys: [...target.keys, ...deeper] }),
      );
    }
    // A name can come from only one `export *`, so one that is known settles it.
    let doubt: Value | undefined;
    for (const source of name === 'default' ? [] : stars) {
      const value = this.imported(script, { source, keys });
      if (value.kind === 'file' ? this.parts.hasExport(value.file, name) : value.kind !== 'unknown') return value;
      if (value.kind === 'unknown' && !isAbsent(value)) doubt ??= value;
    }
    return doubt ?? absent(name);
  }

  /** Remembers the answer, and gives `whileBusy` to code that refers to itself. */
  private once(
    owner: object,
    keys: readonly string[],
    compute: () => Value,
    whileBusy: Value = unknown('it refers to itself'),
  ): Value {
    if (keys.length > MAX_KEYS) return whileBusy;
    const values = this.known.get(owner) ?? new Map<string, Value>();
    this.known.set(owner, values);
    const key = JSON.stringify(keys);
    if (!values.has(key)) values.set(key, whileBusy).set(key, compute());
    return values.get(key)!;
  }
}

function fileExport(file: string, keys: readonly string[]): Value {
  const [name = 'default', deeper] = keys[0] === 'default' ? keys.slice(1) : keys;
  return deeper === undefined && !DOCUMENT_KEYS.has(name) ? { kind: 'file', file, name } : NOT_CONSTANT;
}

/** A class may inherit a member, and an export that lacks a member still exists. */
function notSurelyAbsent(value: Value): Value {
  return value.kind === 'unknown' ? unknown(value.reason) : value;
}
