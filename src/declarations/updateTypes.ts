import { startOfFile } from '../diagnostics/place';
import type { Problem } from '../diagnostics/problem';
import { shortPath } from '../disk/paths';
import type { Watch } from '../disk/watchPaths';
import { hasContent, removeFile, writeIfChanged, writeWhole } from '../disk/write';
import { resultOf } from '../project/CommandResult';
import type { CommandResult, TypesData, TypesFlags } from '../project/commandTypes';
import type { SourceScope } from '../project/scope';
import { setupNotices } from '../project/setupNotices';
import { overwriteProblem } from '../types/fileDeclarations';
import { dropOutdatedTypes } from '../types/TypedDefinition';
import { generateTypes } from './generateTypes';
import { typeScopes } from './typeScopes';

export type TypesResult = TypesData & CommandResult;

/** Brings the files of every config in the scope up to date. `watch` hears of all that they depend on. */
export function updateTypes(scope: SourceScope, { check }: TypesFlags, watch?: Watch): TypesResult {
  return resultOf<TypesData>(scope, { files: 0, written: [], removed: [], untyped: [] }, () => {
    dropOutdatedTypes();
    const notices = setupNotices(scope);
    const writtenEarly: string[] = [];
    const all = typeScopes(scope).map((each) => {
      const first = generateTypes(each, watch);
      const { ownInput: path = '', contents } = first;
      const text = contents.get(path);
      // A tag may interpolate a generated enum. The enums do not depend on any tag, so a second pass settles it.
      if (check || !text || overwriteProblem(path) || !writeIfChanged(path, text)) return first;
      writtenEarly.push(path);
      return generateTypes(each, watch);
    });

    const contents = new Map(all.flatMap((each) => [...each.contents]));
    const changed = [...contents].filter(([path, text]) => !hasContent(path, text));
    const refusals = changed.flatMap(([path]) => overwriteProblem(path) ?? []);
    const outdated = new Map(changed.filter(([path]) => !refusals.some(({ place }) => place.file === path)));
    const removed = [...new Set(all.flatMap(({ leftOver }) => leftOver))];
    if (!check) {
      for (const [path, content] of outdated) writeWhole(path, content);
      removed.forEach(removeFile);
    }

    const short = (path: string) => shortPath(scope.cwd, path);
    const outOfDate = (paths: Iterable<string>, state: string) =>
      Array.from(check ? paths : [], (path): Problem => ({
        code: 'out-of-date',
        place: startOfFile(path),
        message: `${short(path)} is ${state}.`,
      }));
    return {
      files: new Set(all.flatMap(({ sources }) => sources.files.filter((file) => !contents.has(file)))).size,
      written: Array.from(new Set([...writtenEarly, ...outdated.keys()]), short),
      removed: removed.map(short),
      untyped: all.flatMap((each) => each.untyped),
      errors: [
        ...all.flatMap((each) => each.errors),
        ...refusals,
        ...outOfDate(outdated.keys(), 'out of date'),
        ...outOfDate(removed, 'left over'),
      ],
      warnings: all.flatMap(({ warnings }) => warnings),
      notices,
    };
  });
}
