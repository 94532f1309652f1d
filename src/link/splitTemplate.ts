import { markPassage, type Definition } from '../document/Definition';
import { parseText, SyntaxProblem, type ParsedText, type Syntax } from '../document/parse';
import type { Kept } from './interpolations';
import { parseTemplate } from './parseTemplate';
import type { Hole, Template } from './readTemplate';

/** Runs of the tag's own definitions, and the holes between them, in order. */
export type Sequence = (readonly Definition[] | Hole)[];

/** Parses a template. A hole that is not between definitions keeps the tag from being compiled. */
export function splitTemplate(template: Template, syntax: Syntax): Sequence | Kept {
  const { text, holes } = template;
  let parsed: ParsedText;
  try {
    parsed = parseTemplate(template, syntax);
  } catch (error) {
    const culprit = error instanceof SyntaxProblem && holes.find((hole) => explains(hole, error, template, syntax));
    if (culprit) return misplaced(culprit);
    throw error;
  }

  const sequence: Sequence = [];
  let start = 0;
  let next = 0;
  const addRun = (end: number) => {
    const first = next;
    while (next < parsed.definitions.length && parsed.definitions[next]!.node.loc!.start < end) next++;
    const run = parsed.definitions.slice(first, next);
    markPassage(run, text.body.slice(start, end));
    if (run.length > 0) sequence.push(run);
    start = end + 1;
  };
  for (const hole of holes) {
    if (hole.offset === undefined) continue;
    if (isInside(hole.offset, parsed)) return misplaced(hole);
    addRun(hole.offset);
    sequence.push(hole);
  }
  addRun(text.body.length);
  return [...sequence, ...holes.filter((hole) => hole.offset === undefined)];
}

function isInside(offset: number, { definitions, comments }: ParsedText): boolean {
  const covers = ({ start, end }: { start: number; end: number }) => start <= offset && offset < end;
  return definitions.some(({ node }) => covers(node.loc!)) || comments.some(covers);
}

/** Whether the text may fail to parse only because this hole's value is missing from it. */
function explains({ offset, kind }: Hole, error: SyntaxProblem, { text }: Template, syntax: Syntax): boolean {
  if (offset === undefined || offset > error.offset) return false;
  if (kind === 'dynamic' && text.body.slice(offset, error.offset).trim() === '') return true;
  try {
    return isInside(offset, parseText({ ...text, body: text.body.slice(0, offset + 1) }, syntax));
  } catch {
    return true;
  }
}

function misplaced({ kind, gap, place }: Hole): Kept {
  const subject = kind === 'dynamic' ? `${gap!.message} It stands` : 'This value stands';
  return {
    kept: {
      code: 'dynamic-value',
      place,
      message: `${subject} inside a definition or a comment, where only constant text can be compiled.`,
    },
  };
}
