import { dirname, extname } from 'node:path';
import { CompileError } from '../diagnostics/problem';
import { readBytes } from '../disk/FileCache';
import { findFiles } from '../disk/glob';
import { canonical, isOutside } from '../disk/paths';
import {
  isOperationOrFragment,
  isTypeDefinition,
  scanDefinitions,
  type ScannedDefinition,
} from '../document/scanDefinitions';
import { loadSchema } from '../graphqlFiles/loadSchema';
import { OptionsError } from '../options/checkOptions';
import type { Options } from '../options/Options';
import { projectFiles, withoutOutput } from '../project/projectFiles';
import type { SourceScope } from '../project/scope';
import { configPath, ambiguousFinding, type Finding } from './Finding';
import { namedSchemas } from './namedSchemas';
import { trialSettings, tryOptions, type Trial } from './trial';

const URL_START = /^https?:\/\//i;

/** The schema that another tool's config names, or else one among the files. `before` is the trial without one. */
export function findSchema(scope: SourceScope, options: Options, before: Trial): Finding {
  const { cwd } = scope;
  const named = namedSchemas(cwd);
  const loading = (candidates: string[][]) =>
    distinct(
      candidates.filter((schema) => loads(cwd, schema)),
      cwd,
    );
  const fromConfigs = loading(named);
  const answerFor = (schema: string[]): Options => ({ schema: schema.length > 1 ? schema : schema[0] });
  if (fromConfigs.length === 1) return { options: answerFor(fromConfigs[0]!) };

  const candidates = fromConfigs.length > 0 ? fromConfigs : loading(schemasAmongFiles(scope));
  const scores = candidates.slice(0, 5).map((schema) => tryOptions(scope, { ...options, schema }).forms.length);
  // A client's local schema, or that of another API, refuses most documents.
  const fitting = candidates.filter(
    (_, index) => scores[index] === Math.max(...scores) && 2 * scores[index] >= before.forms.length,
  );
  if (fitting.length > 0) {
    return fitting.length > 1
      ? ambiguousFinding('the schema', fitting.map(answerFor))
      : { options: answerFor(fitting[0]!) };
  }

  // A password or a key in it is not for a log.
  const url =
    named
      .flat()
      .find((each) => URL_START.test(each))
      ?.replace(/(?<=\/\/)[^/]*@|\?.*/g, '') ?? 'URL';
  const unloadable = named.flat().find((each) => !URL_START.test(each));
  const absence = unloadable ? `The schema ${unloadable} cannot be loaded` : 'No schema was found';
  const refusal = candidates[0] ? `Most documents do not fit ${candidates[0].join(' ')}` : absence;
  return {
    notes: [
      `${refusal}, so nothing is validated. To get one, run this, and then init again:\n  npx graphql-precompile schema ${url} --out schema.graphql`,
    ],
  };
}

function loads(cwd: string, schema: readonly string[]): boolean {
  try {
    const settings = trialSettings(cwd, { schema });
    return Boolean(loadSchema(settings.schema!, settings, () => {}));
  } catch (error) {
    if (error instanceof CompileError || error instanceof OptionsError) return false;
    throw error;
  }
}

/** Two spellings, or a link, can mean the same files. */
function distinct(candidates: readonly string[][], cwd: string): string[][] {
  const keys = candidates.map((patterns) => findFiles({ cwd, patterns }).map(canonical).join());
  return candidates.filter((_, index) => keys.indexOf(keys[index]!) === index);
}

/** Each file with a root type, together with the other type definitions below its folder if those go with it. */
function schemasAmongFiles({ cwd, globs }: SourceScope): string[][] {
  const files = projectFiles(cwd, ['.graphql', '.graphqls', '.gql'], { exclusions: globs });
  const scanned = new Map(files.map((file) => [file, scanDefinitions(textOf(file))]));
  const has = (file: string, test: (definition: ScannedDefinition) => boolean) => scanned.get(file)!.some(test);
  const types = files.filter((file) => has(file, isTypeDefinition) && !has(file, isOperationOrFragment));
  const roots = types.filter((file) => has(file, isRootType));
  const jsonFiles = findFiles({ cwd, patterns: ['**/*{chema,ntrospection}*.json', ...globs] }, withoutOutput(cwd));
  const results = jsonFiles.filter((file) => textOf(file).includes('"__schema"'));
  const withParts = roots.map((root) => {
    const folder = dirname(root);
    const parts = types.filter((file) => !roots.includes(file) && !isOutside(folder, file));
    const isGlob =
      folder !== cwd &&
      files.every(
        (file) => isOutside(folder, file) || file === root || (parts.includes(file) && extname(file) === extname(root)),
      );
    const whole =
      isGlob && parts.length > 0
        ? [`${configPath(cwd, folder)}/**/*${extname(root)}`]
        : [root, ...parts].map((file) => configPath(cwd, file));
    return loads(cwd, whole) ? whole : [configPath(cwd, root)];
  });
  return [...withParts, ...results.map((file) => [configPath(cwd, file)])];
}

function isRootType({ keyword, name, isExtension }: ScannedDefinition): boolean {
  return !isExtension && (keyword === 'schema' || (keyword === 'type' && name === 'Query'));
}

function textOf(file: string): string {
  return readBytes(file).toString();
}
