import { checkCompatibility } from '../compat/checkCompatibility';
import { withCode } from '../diagnostics/problem';
import type { CommandResult, CompatData, CompatFlags, Usage } from '../project/commandTypes';
import type { Terminal } from '../terminal/Terminal';
import { append } from '../util/collections';
import { count } from '../util/count';
import { JSON_FLAG, type Command } from './Command';

const SHOWN_ON_A_LINE = 3;

export const compat: Command<CompatFlags & { json?: boolean }> = {
  summary: 'Check that a schema breaks no operation that has shipped.',
  operands: 'MANIFEST...',
  flags: {
    schema: { argument: 'FILE', isRepeatable: true, description: 'The schema to deploy. Default: the option schema.' },
    before: {
      argument: 'FILE',
      isRepeatable: true,
      description: 'The schema in production. Also finds what validates and yet breaks.',
    },
    json: JSON_FLAG,
  },
  run(scope, flags, terminal) {
    const result = checkCompatibility(scope, flags);
    if (flags.json) terminal.printJson(result);
    // With no manifest read, the problem is in a file and not in the schema.
    else if (result.files === 0) terminal.printProblems(result);
    else print(result, flags, terminal);
    return result.ok;
  },
};

function print(result: CompatData & CommandResult, { before }: CompatFlags, terminal: Terminal): void {
  const { files, operations, deprecated, errors, warnings } = result;
  const free = deprecated.filter((usage) => usage.operations.length === 0);
  const used = deprecated.filter((usage) => usage.operations.length > 0);
  const paragraph = (head: string, lines: readonly string[]) =>
    [head, ...terminal.shorten(lines).map((line) => `  ${line}`), ''].join('\n');
  if (free.length > 0) {
    terminal.log(
      paragraph(
        'Deprecated, and free to go:',
        free.map(({ coordinate }) => coordinate),
      ),
    );
  }
  if (used.length > 0) {
    const describe = (usage: Usage) =>
      `${usage.coordinate}: ${terminal.shorten(usersIn(usage), SHOWN_ON_A_LINE).join(', ')}`;
    terminal.log(paragraph('Deprecated, and still used:', used.map(describe)));
  }
  for (const [label, problems] of [
    ['warning', warnings],
    ['error', errors],
  ] as const) {
    for (const problem of problems) {
      terminal.warn(paragraph(`${label}: ${withCode(problem)}`, usersIn(problem.details as Usage)));
    }
  }
  terminal.annotate(result);
  const hint = before ? '' : ' Without --before, only validity is checked.';
  terminal.log(
    `${count(operations, 'operation')} in ${count(files, 'manifest')}: ${count(errors.length, 'error')}, ${count(warnings.length, 'warning')}.${hint}`,
  );

  /** Such as `Shops (1.4.0.json, 1.5.0.json)`. */
  function usersIn(usage: Usage): string[] {
    const manifests = new Map<string, string[]>();
    for (const { name, id, manifest } of usage.operations) append(manifests, name ?? String(id), manifest);
    return Array.from(
      manifests,
      ([name, all]) => `${name} (${terminal.shorten([...new Set(all)], SHOWN_ON_A_LINE).join(', ')})`,
    );
  }
}
