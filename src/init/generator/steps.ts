// What the user has to do. Each list must be safe to follow to the letter.
import { basename } from 'node:path';
import { relativePath } from '../../disk/paths';
import { isFile } from '../../disk/stat';
import { isGenerated } from '../../disk/write';
import { dependenciesOf } from '../../resolve/packages';
import { withCompiledEnding } from '../../resolve/resolveFile';
import { relativeSpecifier } from '../../resolve/Resolver';
import { helpersOfPreset, type Replacement } from './Replacement';

/** For when the app imports names from the replaced files that we do not generate. */
export function howToKeepNames({ main, out }: Replacement, cwd: string): string {
  const options = [
    'Change the code that uses those names.',
    ...(main.preset
      ? []
      : [`Have the generator write the types to a new file, and keep the rest in ${relativePath(cwd, out)}.`]),
  ];
  return `Keep the generator, and delete nothing yet. Do ${options.length > 1 ? 'one of these' : 'this'}, as our docs/migration.md shows:${asList(options)}\nThen run this command again, which will say what to delete.`;
}

export function howToSwitch(replacement: Replacement, hasErrors: boolean, cwd: string): string {
  const head = `We generate every name that the project imports from ${relativePath(cwd, replacement.out)}.`;
  return `${head} ${hasErrors ? 'Mend the errors above. Then, to' : 'To'} switch:${asList(stepsOf(replacement, cwd))}`;
}

function asList(lines: readonly string[]): string {
  return lines.map((line) => `\n  ${line}`).join('');
}

function stepsOf(
  { config, main, out, schemaOutput, matcher, staying, isOnlyConfig }: Replacement,
  cwd: string,
): string[] {
  const short = (path: string) => relativePath(cwd, path);
  const replaced = [main, schemaOutput, matcher].filter((output) => output !== undefined);
  const written = matcher ? [out, matcher.path] : [out];
  const inTheWay = [...written, ...helpersOfPreset(main)].filter((file) => isFile(file) && !isGenerated(file));
  const isEmptied = config.outputs.length === replaced.length && !config.writesElsewhere;
  const packages = [...dependenciesOf(config.folder)].filter((name) => name.startsWith('@graphql-codegen/'));
  const isLast = isEmptied && isOnlyConfig && staying.length === 0 && config.folder === cwd && packages.length > 0;
  const passOn = (from: string) => `export * from '${withCompiledEnding(relativeSpecifier(from, out))}';`;
  const steps = [
    inTheWay.length > 0 && `Delete ${inTheWay.map(short).join(', ')}.`,
    schemaOutput && `Replace all that is in ${short(schemaOutput.path)} with: ${passOn(schemaOutput.path)}`,
    !isEmptied &&
      `In ${short(config.file)}, delete these entries of "generates", and keep the others: ${replaced.map(({ key }) => key).join(', ')}`,
    isEmptied &&
      (config.isShared ? `Delete the generator's part of ${basename(config.file)}.` : `Delete ${short(config.file)}.`),
    isLast && `Uninstall ${packages.join(', ')}.`,
    `In your scripts, run "graphql-precompile types" ${isEmptied ? 'in place of' : 'after'} that run of the generator.`,
    replaced.some(({ hasHooks }) => hasHooks) &&
      `The generator's setting "hooks" has no replacement. If it ran a formatter, have that formatter ignore ${written.map(short).join(', ')}.`,
  ];
  return steps.filter((step) => typeof step === 'string');
}
