import { CompileError, fail } from '../diagnostics/problem';
import { importedDocumentAt } from '../dialects';
import type { Recognition } from '../find/callee';
import { isPlainImport, siteAt } from '../find/findSites';
import type { FileExpression } from '../find/sites';
import { DOCUMENT_KEYS } from '../find/wants';
import type { Binding } from '../javascript/bindings';
import { exportTable } from '../javascript/exportTable';
import { followStars } from '../javascript/followStars';
import { enumMembers } from '../javascript/indexScript';
import type { Modules } from '../javascript/Modules';
import { importOf, initializerOf, originAt, within, type Origin } from '../javascript/origin';
import { Path } from '../javascript/Path';
import type { Script } from '../javascript/Script';
import {
  calledGlobal,
  isClass,
  isMember,
  moduleInInterop,
  propertyName,
  requiredSpecifier,
  valueIn,
} from '../javascript/syntax';
import { usesOf, usesThroughThis, type Use } from '../javascript/uses';
import { hasGraphqlEnding } from '../options/settings';
import { describeRivalry } from '../resolve/rivals';
import { afterUses } from './afterUses';
import { asText, foldText } from './constantText';
import { listOf, memberOf, staticMembers, type Evaluate } from './members';
import { mayReadUnsetVar, whyNotSettled } from './timing';
import { absent, asImported, heldBy, isAbsent, NOT_CONSTANT, unknown, type Value } from './Value';

interface EvaluatorParts extends Recognition {
  readonly modules: Modules;
  /** Whether it is we who compile a script's imports of GraphQL files. */
  readonly compilesImportsOf: (script: Script) => boolean;
  /** Whether it makes no difference to the output which of two values an import has. */
  readonly areAlike: (a: Value, b: Value) => boolean;
}

const MAX_KEYS = 32;

/** Learns what an expression is by reading code, across modules. Nothing is ever run. */
export class Evaluator {
  private readonly known = new Map<object, Map<string, Value>>();

  constructor(
    private readonly parts: EvaluatorParts,
    readonly trustsImporters: boolean,
  ) {}

  /** The value of `path`, or of its member at `keys`. */
  readonly evaluate: Evaluate = (wrapped, keys = []) => {
    const path = valueIn(wrapped);
    const { node } = path;
    if (node.type === 'Identifier') return this.variable(path, node.name, keys);
    if (isMember(node)) {
      const key = propertyName(node);
      return key === undefined ? unknown('its key is computed') : this.evaluate(path.child('object'), [key, ...keys]);
    }
    if (node.type === 'CallExpression' || node.type === 'TaggedTemplateExpression') return this.call(path, keys);
    if (keys.length > 0) return this.member(path, keys);
    const site = siteAt(path, this.parts) ?? importedDocumentAt(path, this.parts);
    if (site?.kind === 'dialect') return { kind: 'tag', site };
    if (node.type === 'ArrayExpression') return listOf(path, keys, this.evaluate);
    if (node.type === 'AssignmentExpression' && node.operator === '=') {
      // Babel's `const CARD = exports.CARD = …`. An array could be changed through its second name.
      const value = this.evaluate(path.child('right'));
      return value.kind === 'tag' || value.kind === 'file' ? value : NOT_CONSTANT;
    }
    return foldText(path, this.evaluate) ?? NOT_CONSTANT;
  };

  /** The file that a `loader()` call names. */
  loadedFile({ specifier }: FileExpression): string {
    const path =
      asText(this.evaluate(specifier)) ??
      fail('macro-misuse', specifier.place, 'The path given to loader() must be constant text.');
    return this.parts.modules.resolver.graphqlFile(path.text.body, specifier.script.file, () => specifier.place);
  }

  private member(path: Path, keys: readonly string[]): Value {
    const { node } = path;
    if (node.type === 'ArrayExpression') return heldBy('literal', keys, listOf(path, keys, this.evaluate));
    // TypeScript lets nobody assign an enum's members.
    if (node.type === 'TSEnumDeclaration') {
      return heldBy('frozen', keys, memberOf(enumMembers(path), keys, this.evaluate));
    }
    if (node.type.includes('Function')) return heldBy('callable', keys, absent(keys[0]));
    if (node.type !== 'ObjectExpression' && !isClass(node)) return NOT_CONSTANT;
    const initial = isClass(node)
      ? heldBy(
          node.decorators?.length ? 'foreign' : 'callable',
          keys,
          memberOf(staticMembers(path), keys, this.evaluate),
        )
      : heldBy('literal', keys, memberOf(path.children('properties'), keys, this.evaluate));
    return this.afterUses('this', keys, initial, usesThroughThis(path));
  }

  private call(path: Path, keys: readonly string[]): Value {
    const compiled = keys.length === 0 ? importedDocumentAt(path, this.parts) : undefined;
    if (compiled) return { kind: 'tag', site: compiled };
    const module = moduleInInterop(path);
    if (module) return this.evaluate(module, keys);
    const site = siteAt(path, this.parts);
    if (site?.kind === 'dialect' && site.use === 'check') {
      // A tag that only marks a string gives its template's text.
      return site.argument && !path.is('CallExpression') ? this.evaluate(site.argument, keys) : NOT_CONSTANT;
    }
    if (site?.kind === 'tag' || site?.kind === 'dialect') {
      return keys.length === 0 ? { kind: 'tag', site } : NOT_CONSTANT;
    }
    if (site) return fileExport(this.loadedFile(site), keys, false);
    const origin = originAt(requiredSpecifier(path), keys);
    if (origin) return this.imported(origin);
    const [frozen] = calledGlobal(path) === 'Object.freeze' ? path.children('arguments') : [];
    if (frozen) {
      const value = this.evaluate(frozen, keys);
      return value.holders?.[keys.length - 1] === 'literal' ? heldBy('frozen', keys, value) : value;
    }
    if (calledGlobal(path) === 'Object.assign' && keys.length > 0) return this.assigned(path, keys);
    const result = unknown('it is the result of a call');
    // A wrapped component gets its members afterwards: `const Card = memo(…); Card.fragments = …`.
    return keys.length > 0 ? heldBy('foreign', keys, { ...result, isAbsent: true }) : result;
  }

  /** A member of `Object.assign(Card, { fragments })`. The last argument that has it wins. */
  private assigned(call: Path, keys: readonly string[]): Value {
    const [target, ...sources] = call.children('arguments').map(valueIn);
    if (!target || !sources.every((each) => each.is('ObjectExpression'))) return unknown('it is the result of a call');
    const entries = sources.flatMap((each) => each.children('properties'));
    if (isAbsent(memberOf(entries, keys.slice(0, 1), this.evaluate))) return this.evaluate(target, keys);
    // The target is as a rule a component, which others handle too.
    return heldBy('foreign', keys, memberOf(entries, keys, this.evaluate));
  }

  private variable(reference: Path, name: string, keys: readonly string[]): Value {
    const { script } = reference;
    const binding = script.bindingOf(reference.node);
    // TypeScript's CommonJS reads the module's own exports as `exports.CARD`.
    if (!binding && name === 'exports' && keys.length > 0) {
      return this.once(script, [name, ...keys], () => this.exported(script, keys));
    }
    if (!binding) return unknown(`"${name}" is not declared in its module`);
    const doubt = whyNotSettled(reference, binding, keys);
    if (doubt) return unknown(`"${name}" ${doubt}`);
    const value = this.once(binding, keys, () => {
      const initial = this.initialValue(binding, keys);
      const canChange = keys.length > 0 || initial.kind === 'list';
      return canChange ? this.afterUses(name, keys, initial, usesOf(binding)) : initial;
    });
    if (value.kind !== 'text' || this.trustsImporters) return value;
    if (mayReadUnsetVar(reference, binding)) return unknown(`"${name}" is a var, and may be read before it is set`);
    const isOpenToEval = script.index.globals.has('eval') && (keys.length > 0 || binding.kind !== 'const');
    return isOpenToEval ? unknown(`eval could change "${name}"`) : value;
  }

  private initialValue(binding: Binding, keys: readonly string[]): Value {
    const origin = importOf(binding.path);
    if (origin) return this.imported(within(origin, keys));
    const start = initializerOf(binding);
    if (start) return this.evaluate(start.path, [...start.keys, ...keys]);
    return keys.length > 0 ? this.member(binding.path, keys) : NOT_CONSTANT;
  }

  private imported(origin: Origin): Value {
    const { modules, areAlike } = this.parts;
    const file = modules.fileOf(origin);
    const value = this.importedFrom(file, origin);
    const rivals = value.kind === 'unknown' ? [] : modules.rivalsOf(origin);
    const rival = rivals.find((each) => {
      const other = this.importedFrom(each.file, origin);
      return !(other.kind === 'unknown' && (other.isMissingExport || each.mayBeBuilt)) && !areAlike(value, other);
    });
    return rival ? unknown(describeRivalry(file!, rival)) : value;
  }

  private importedFrom(file: string | undefined, { source, specifier, keys }: Origin): Value {
    const { modules, settings, compilesImportsOf } = this.parts;
    if (!file) {
      const reason = `the module "${source}" is not found. The options resolve.alias and resolve.extensions say where to look`;
      return { ...unknown(reason), missing: { kind: 'import', specifier: source, importer: specifier.script.file } };
    }
    if (hasGraphqlEnding(file, settings)) {
      return fileExport(file, keys, !isPlainImport(specifier) || !compilesImportsOf(specifier.script));
    }
    let script: Script;
    try {
      script = modules.read(file);
    } catch (error) {
      if (!(error instanceof CompileError)) throw error;
      return unknown(`the module "${source}" cannot be parsed`);
    }
    return this.once(script, keys, () => asImported(this.exported(script, keys)));
  }

  private exported(script: Script, keys: readonly string[]): Value {
    const { commonJs, named, stars } = exportTable(script);
    const [name, ...deeper] = keys;
    const isPassedOn = stars.length > 0 && !commonJs.some((use) => use.keys[0] === name);
    if (commonJs.length > 0 && !named.has(name!) && !isPassedOn) {
      const member = (path: readonly string[]) =>
        this.afterUses('exports', path, heldBy('exports', path, absent(name)), commonJs, true);
      const value = member(keys);
      return value.kind === 'unknown' && name === 'default' ? heldBy('frozen', keys, member(deeper)) : value;
    }
    if (name === undefined) return NOT_CONSTANT;
    const target = named.get(name);
    if (!target) return heldBy('frozen', keys, this.passedOn(script, name, keys));
    return heldBy(
      'frozen',
      keys,
      target instanceof Path ? this.evaluate(target, deeper) : this.imported(within(target, deeper)),
    );
  }

  /** A name can come from only one `export *`, so one that is known settles it. */
  private passedOn(barrel: Script, name: string, keys: readonly string[]): Value {
    let doubt: Value | undefined;
    for (const { star, isCertain, isCircular } of followStars(barrel, name, this.parts.modules)) {
      const value = this.imported(within(star, keys));
      if (isCertain || value.kind !== 'unknown') return isCircular ? { ...value, isCircular } : value;
      if (!value.isMissingExport && (!doubt || isAbsent(doubt))) doubt = value;
    }
    return doubt ?? { ...unknown(`there is no export "${name}"`), isMissingExport: true };
  }

  private afterUses(
    name: string,
    keys: readonly string[],
    initial: Value,
    uses: readonly Use[],
    trusts = false,
  ): Value {
    const trustsImporters = trusts || this.trustsImporters;
    return afterUses({ name, keys, initial, uses, trustsImporters }, this.evaluate);
  }

  /** Remembers the answer, and ends the search in code that refers to itself. */
  private once(owner: object, keys: readonly string[], compute: () => Value): Value {
    const circular = unknown('it refers to itself');
    if (keys.length > MAX_KEYS) return circular;
    const values = this.known.get(owner) ?? new Map<string, Value>();
    this.known.set(owner, values);
    const key = JSON.stringify(keys);
    if (values.has(key)) return values.get(key)!;
    values.set(key, circular);
    try {
      return values.set(key, compute()).get(key)!;
    } catch (error) {
      values.delete(key);
      throw error;
    }
  }
}

function fileExport(file: string, keys: readonly string[], isLeftToBundler: boolean): Value {
  const [name = 'default', deeper] = keys[0] === 'default' ? keys.slice(1) : keys;
  if (deeper !== undefined || DOCUMENT_KEYS.has(name)) return NOT_CONSTANT;
  return { kind: 'file', file, name, isLeftToBundler, holders: keys.map(() => 'frozen') };
}
