import { dirname, join } from 'node:path';
import { EXIT, UsageError, type Command } from '../cli/Command';
import { printProblems } from '../cli/printProblems';
import { shortPath } from '../cli/report';
import type { Problem } from '../diagnostics/problem';
import { findFiles } from '../disk/glob';
import { relativePath } from '../disk/paths';
import { isFile } from '../disk/stat';
import { writeWhole } from '../disk/write';
import { findConfig, nearestConfigFile } from '../options/configFile';
import type { Options } from '../options/Options';
import { isScriptOrComponent } from '../options/settings';
import { babelConfigsFor } from '../project/babelOptions';
import { babelPartOf } from '../project/scope';
import { installedName } from '../resolve/ownPackage';
import { findPackage, packageJsonsAbove } from '../resolve/packages';
import { count, tally } from '../util/count';
import { configPath, mergeOptions } from './Finding';
import { inferOptions } from './inferOptions';
import { setUpLines } from './tools';
import type { Trial } from './trial';

const CONFIG_NAME = 'graphql-precompile.config.json';

export const init: Command = {
  summary: `CachedStat at the project, and write ${CONFIG_NAME}.`,
  operands: '',
  flags: { persist: { description: "Add ids, in the format that the project's client needs." } },

  run({ cwd, globs }, flags) {
    if (globs.length > 0) throw new UsageError('init takes no files. Run it in the folder of the project.');
    const existing = nearestConfigFile(cwd);
    const root = existing ? dirname(existing) : cwd;
    // A config in JavaScript is the project's code.
    const given = existing?.endsWith('.json') ? findConfig(cwd, () => {})?.options : undefined;
    // A folder with a config of its own is not this one's business.
    const nested = findFiles({ cwd: root, patterns: ['*/**/graphql-precompile.config.*'] });
    const scope = { cwd: root, globs: nested.map((file) => `!${dirname(file)}`) };
    const { added, notes, trial } = inferOptions(scope, given ?? {}, Boolean(flags.persist));

    const { errors, warnings, forms, kept } = trial;
    printProblems({ warning: warnings, error: errors });
    const paragraphs = [
      existing ? describeAdditions(existing, added, given !== undefined) : write(root, added),
      ...notes,
      ...optionsElsewhere(root),
      ...(existing ? [] : projectAbove(root)),
      ...unreadableFiles(errors, root),
      `Found ${count(forms.length, 'document')}${forms.length > 0 ? `: ${tally(forms)}` : ''}. ${count(kept.length, 'tag')} ${kept.length === 1 ? 'is' : 'are'} left to run time.`,
      ...setUpLines(isFile(join(cwd, 'package.json')) ? cwd : root),
      [
        'Next:',
        ...nextCommands(trial, mergeOptions(given ?? {}, added)).map((each) => `npx graphql-precompile ${each}`),
      ].join('\n  '),
    ];
    console.log(paragraphs.join('\n\n'));
    return EXIT.fine;
  },
};

function write(root: string, options: Options): string {
  const name = installedName({ file: join(root, 'index.js'), code: '' });
  const installed = name && findPackage(name, root);
  const $schema = installed && `${configPath(root, installed)}/config.schema.json`;
  writeWhole(join(root, CONFIG_NAME), `${print({ $schema, ...options })}\n`);
  return `Wrote ${CONFIG_NAME}:\n${print(options)}`;
}

function describeAdditions(file: string, added: Options, wasRead: boolean): string {
  const head = `${shortPath(file)} is there already, and is left as it is.`;
  const caution = added.persist ? '\nIf yours has "persist", keep that as it is, or your ids may change.' : '';
  if (!wasRead) return `${head} It is code, so it was not read. A new one would have:\n${print(added)}${caution}`;
  return Object.keys(added).length === 0
    ? `${head} There is nothing to add.`
    : `${head} This would be added:\n${print(added)}`;
}

function optionsElsewhere(root: string): string[] {
  return babelConfigsFor(join(root, 'index.js'), root)
    .filter((file) => /(?:graphql-precompile["']\s*,|graphqlPrecompile["']?\s*:)\s*\{/.test(babelPartOf(file)))
    .slice(0, 1)
    .map(
      (file) => `${shortPath(file)} has options of ours too. They were not read here, and they win over the config.`,
    );
}

function projectAbove(root: string): string[] {
  const [nearest] = packageJsonsAbove(join(root, 'index.js'));
  return nearest && dirname(nearest) !== root
    ? [`There is no package.json here. If the project is ${dirname(nearest)}, delete this config and run init there.`]
    : [];
}

/** Each option on one line, if it fits there. */
function print(options: Options): string {
  const entries = Object.entries(options).filter(([, value]) => value !== undefined);
  const lines = entries.map(([key, value]) => {
    const tall = JSON.stringify(value, null, 2);
    const flat = tall.replace(/(?<=\[)\n *|\n *(?=\])/g, '').replace(/\n */g, ' ');
    return `  "${key}": ${flat.length < 100 ? flat : tall.replaceAll('\n', '\n  ')}`;
  });
  return lines.length === 0 ? '{}' : `{\n${lines.join(',\n')}\n}`;
}

function unreadableFiles(errors: readonly Problem[], root: string): string[] {
  const isUnreadable = ({ place, message }: Problem) =>
    !isScriptOrComponent(place.file) && /^(?:Syntax Error|This file is empty|The file is not valid)/.test(message);
  const exclude = [...new Set(errors.filter(isUnreadable).map(({ place }) => relativePath(root, place.file)))];
  const advice = 'These files are not valid GraphQL. Mend them, or if they are meant for another tool, add:';
  return exclude.length > 0 ? [`${advice}\n  "exclude": ${JSON.stringify(exclude)}`] : [];
}

function nextCommands({ errors, warnings }: Trial, { types, persist }: Options): string[] {
  if (errors.length > 0) return ['check'];
  const manifest = `manifest ${warnings.length === 0 ? '--strict ' : ''}--out persisted.json`;
  return [...(types ? ['types'] : []), persist ? manifest : 'check'];
}
