import { basename, join } from 'node:path';
import { generateTypes } from '../../declarations/generateTypes';
import type { Problem } from '../../diagnostics/problem';
import { findFiles } from '../../disk/glob';
import { canonical, relativePath } from '../../disk/paths';
import { isFile, withCachedStats } from '../../disk/stat';
import { isGenerated } from '../../disk/write';
import type { Options, TypesOptions } from '../../options/Options';
import { COMPONENT_EXTENSIONS, isScriptOrComponent, SCRIPT_EXTENSIONS } from '../../options/settings';
import { resultOf } from '../../project/CommandResult';
import { withoutOutput } from '../../project/projectFiles';
import type { SourceScope } from '../../project/scope';
import { dependenciesOf } from '../../resolve/packages';
import { relativeSpecifier } from '../../resolve/Resolver';
import { count } from '../../util/count';
import type { GeneratorOutput } from '../generatorConfigs';
import { trialSettings } from '../trial';
import { exportedNames, usersOfNames } from './importedNames';
import type { Replacement } from './Replacement';

export interface Switch {
  readonly notes: readonly string[];
  /** What `types` would fail with. */
  readonly errors: readonly Problem[];
  /** Whether the generator's output can go, with no edit of the app. */
  readonly isReady: boolean;
}

type Users = ReadonlyMap<string, readonly string[]>;

/** Generates the types without writing them, and holds them against what the project imports today. */
export function describeSwitch(replacement: Replacement, options: Options, scope: SourceScope): Switch {
  const { cwd } = scope;
  const { out, main, schemaOutput, staying } = replacement;
  // Our type `BooksDocument` does not replace the generator's value.
  const settings = trialSettings(cwd, {
    ...options,
    types: { ...(options.types as TypesOptions), documentTypes: false },
  });
  const { contents, errors } = resultOf(scope, { contents: new Map() as ReadonlyMap<string, string> }, () => {
    const generated = generateTypes({ ...scope, settings });
    return { contents: generated.contents, errors: generated.errors };
  });
  const text = contents.get(settings.types!.out);
  if (text === undefined)
    return {
      notes: ['No types can be generated yet, so keep the generator. Mend the errors above, and run this again.'],
      errors,
      isReady: false,
    };

  const ours = exportedNames(out, text);
  const replaced = [out, ...(schemaOutput ? [schemaOutput.path] : []), ...helpersOfPreset(main)];
  const short = (path: string) => relativePath(cwd, path);
  return withCachedStats(() => {
    const endings = [...SCRIPT_EXTENSIONS, ...COMPONENT_EXTENSIONS].join(',');
    const scripts = findFiles({ cwd, patterns: [`**/*{${endings}}`, ...scope.globs] }, withoutOutput(cwd));
    const usersOf = usersOfNames(scripts, settings);
    const lacking = (file: string, ignored: readonly string[]): Users => {
      const counted = Array.from(
        usersOf(canonical(file)),
        ([name, files]) => [name, [...files].filter((each) => !ignored.includes(each))] as const,
      );
      return new Map(counted.filter(([name, files]) => files.length > 0 && !ours.has(name)));
    };
    const gaps = replaced.map((file) => [file, lacking(file, replaced)] as const).filter(([, users]) => users.size > 0);
    const isReady = gaps.length === 0 && errors.length === 0;
    const describeStaying = ({ path, plugins, preset }: GeneratorOutput) => {
      const users = isScriptOrComponent(path)
        ? lacking(path, [...replaced, ...staying.map((each) => each.path)])
        : new Map();
      const head = `${short(path)} stays with the generator (${[preset ?? [], ...plugins.keys()].flat().join(', ')}).`;
      return users.size > 0 ? `${head} We have no replacement for ${describeUsers(users)}` : head;
    };
    const notes = [
      ...staying.map(describeStaying),
      ...gaps.map(([file, users]) => `In ${short(file)}, we have no replacement for ${describeUsers(users)}`),
      `${leadIn(gaps.length > 0, errors.length > 0, short(out))}${stepsOf(replacement, cwd)
        .map((step) => `\n  ${step}`)
        .join('')}`,
    ];
    return { notes, errors, isReady };
  });
}

function leadIn(hasGaps: boolean, hasErrors: boolean, out: string): string {
  if (hasGaps)
    return `Keep the generator for now. First change the code that uses those names, or have the generator write them to a file of their own. Then, to switch:`;
  return `We generate every name that the project imports from ${out}. ${hasErrors ? 'Mend the errors above. Then, to' : 'To'} switch:`;
}

/** The files that the client preset writes beside the types. */
function helpersOfPreset({ preset, path }: GeneratorOutput): string[] {
  return preset === 'client' ? ['gql.ts', 'fragment-masking.ts', 'index.ts'].map((name) => join(path, name)) : [];
}

/** The most used names first. */
function describeUsers(users: Users): string {
  const all = new Set([...users.values()].flat());
  const sorted = [...users].sort(([a, ofA], [b, ofB]) => ofB.length - ofA.length || a.localeCompare(b, 'en'));
  const lines = [''];
  for (const [name, files] of sorted) {
    if (lines.at(-1)!.length > 80) lines.push('');
    lines[lines.length - 1] += `${name} (${count(files.length, 'file')}), `;
  }
  const list = lines
    .map((line) => `\n  ${line.trimEnd()}`)
    .join('')
    .slice(0, -1);
  return `${count(users.size, 'name')}, used in ${count(all.size, 'file')}:${list}`;
}

function stepsOf(
  { config, main, out, schemaOutput, matcher, staying, isOnlyConfig }: Replacement,
  cwd: string,
): string[] {
  const short = (path: string) => relativePath(cwd, path);
  const replaced = [main, schemaOutput, matcher].filter((output) => output !== undefined);
  const files = [out, ...helpersOfPreset(main), ...(matcher ? [matcher.path] : [])].filter(
    (file) => isFile(file) && !isGenerated(file),
  );
  const isEmptied = config.outputs.length === replaced.length && !config.writesElsewhere;
  const packages = [...dependenciesOf(config.folder)].filter((name) => name.startsWith('@graphql-codegen/'));
  const isLast = isEmptied && isOnlyConfig && staying.length === 0 && config.folder === cwd && packages.length > 0;
  const steps = [
    files.length > 0 && `Delete ${files.map(short).join(', ')}.`,
    schemaOutput &&
      `Replace all that is in ${short(schemaOutput.path)} with: export * from '${relativeSpecifier(schemaOutput.path, out).replace(/\.([cm]?)tsx?$/, '.$1js')}';`,
    !isEmptied &&
      `In ${short(config.file)}, delete these entries of "generates", and keep the others: ${replaced.map(({ key }) => key).join(', ')}`,
    isEmptied &&
      (config.isShared ? `Delete the generator's part of ${basename(config.file)}.` : `Delete ${short(config.file)}.`),
    isLast && `Uninstall ${packages.join(', ')}.`,
    `In your scripts, run "graphql-precompile types" ${isEmptied ? 'in place of' : 'after'} that run of the generator.`,
  ];
  return steps.filter((step) => typeof step === 'string');
}
