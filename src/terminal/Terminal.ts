import { isNoticeCode } from '../diagnostics/codes';
import { CompileError, messageOf, withCode, type Notice } from '../diagnostics/problem';
import { pathFrom, shortPath } from '../disk/paths';
import type { CommandResult } from '../project/commandTypes';
import { reported } from '../project/reportedProblem';
import type { Progress } from '../project/scope';
import { describeProblems, type ProblemLists } from './describeProblems';
import { githubAnnotations, withoutWorkflowCommands } from './githubAnnotations';

const REDRAW_MS = 80;
const LINES_SHOWN = 10;

interface TerminalOptions {
  /** Paths are shown from here. */
  readonly cwd: string;
  readonly verbose?: boolean;
}

/** All that a command prints goes through one of these. Results go to stdout, and the rest to stderr. */
export class Terminal {
  private readonly isInActions = process.env.GITHUB_ACTIONS === 'true';
  private nextDraw = 0;
  private hasStatus = false;

  constructor(private readonly options: TerminalOptions) {}

  log(text: string): void {
    console.log(this.prepare(text));
  }

  warn(text: string): void {
    console.error(this.prepare(text));
  }

  /** Output that another program reads, such as JSON or a module. */
  printData(text: string): void {
    this.showStatus('');
    process.stdout.write(text);
  }

  printJson(result: CommandResult): void {
    this.printData(`${JSON.stringify(reported(result, this.options.cwd), null, 2)}\n`);
  }

  /** For lines that need no explanation. */
  printList(lines: readonly string[]): void {
    for (const line of this.shorten(lines)) this.log(line);
  }

  /** The first few, and a last item that says how many more there are. */
  shorten(items: readonly string[], limit = LINES_SHOWN): readonly string[] {
    if (this.options.verbose || items.length <= limit) return items;
    return [...items.slice(0, limit), `and ${items.length - limit} more, which --verbose lists`];
  }

  printProblems({ notices = [], ...problems }: ProblemLists & { notices?: readonly Notice[] }): void {
    for (const text of describeProblems(problems, this.options)) this.warn(`${text}\n`);
    for (const notice of notices) this.warn(`${isNoticeCode(notice.code) ? 'warning' : 'note'}: ${withCode(notice)}`);
    this.annotate(problems);
  }

  annotate(problems: ProblemLists): void {
    if (!this.isInActions) return;
    for (const line of githubAnnotations(problems, process.env.GITHUB_WORKSPACE ?? this.options.cwd)) {
      console.error(line);
    }
  }

  printError(error: unknown): void {
    if (error instanceof CompileError) this.printProblems({ errors: error.problems });
    else this.warn(messageOf(error));
  }

  shortPath(path: string): string {
    return shortPath(this.options.cwd, pathFrom(this.options.cwd, path));
  }

  /** Shows what is going on, on a terminal alone, until anything else is printed. */
  readonly onProgress = (progress: Progress): void => {
    if (!process.stderr.isTTY) return;
    if ('task' in progress) return this.showStatus(progress.task);
    if (Date.now() < this.nextDraw) return;
    this.nextDraw = Date.now() + REDRAW_MS;
    this.showStatus(`${progress.done + 1}/${progress.total} ${shortPath(this.options.cwd, progress.file)}`);
  };

  private showStatus(text: string): void {
    const { stderr } = process;
    if (text || this.hasStatus) stderr.write(`\r\x1B[K${text.slice(0, (stderr.columns || 80) - 1)}`);
    this.hasStatus = text !== '';
  }

  private prepare(text: string): string {
    this.showStatus('');
    return this.isInActions ? withoutWorkflowCommands(text) : text;
  }
}
