import { generateTypes } from '../../declarations/generateTypes';
import type { Problem } from '../../diagnostics/problem';
import { findFiles } from '../../disk/glob';
import { canonical, relativePath } from '../../disk/paths';
import { withCachedStats } from '../../disk/stat';
import type { Options, TypesOptions } from '../../options/Options';
import { COMPONENT_EXTENSIONS, isScriptOrComponent, SCRIPT_EXTENSIONS } from '../../options/settings';
import { resultOf } from '../../project/CommandResult';
import { withoutOutput } from '../../project/projectFiles';
import type { SourceScope } from '../../project/scope';
import { count } from '../../util/count';
import type { GeneratorOutput } from '../generatorConfigs';
import { trialSettings } from '../trial';
import { exportedNames, usersOfNames } from './importedNames';
import { helpersOfPreset, type Replacement } from './Replacement';
import { howToKeepNames, howToSwitch } from './steps';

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
  if (text === undefined) {
    return {
      notes: ['No types can be generated yet, so keep the generator. Mend the errors above, and run this again.'],
      errors,
      isReady: false,
    };
  }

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
      gaps.length > 0 ? howToKeepNames(replacement, cwd) : howToSwitch(replacement, errors.length > 0, cwd),
    ];
    return { notes, errors, isReady };
  });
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
