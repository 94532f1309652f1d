import { Compilation } from '../compile/Compilation';
import { compileFile } from '../compile/compileFile';
import { declarationPath, declarationsOf } from '../compile/declarations';
import { hasContent, writeIfChanged } from '../disk/write';
import { EXIT, type Command } from './Command';
import { count, printProblems, shortPath } from './report';
import { findSources, forEachFile } from './sources';

export const types: Command = {
  summary: 'Write a declaration file beside each GraphQL file.',
  flags: { check: { description: 'Write nothing, and fail if a declaration is out of date.' } },

  run(globs, { check }) {
    const files = findSources(globs, 'graphql');
    const outdated: string[] = [];
    const errors = forEachFile(files, (file, { settings }) => {
      const compilation = new Compilation({
        file,
        settings: { ...settings, emitDeclarations: false },
        dependencies: new Set(),
      });
      const compiled = compileFile(compilation, compilation.files.open(file));
      const [path, content] = [declarationPath(file), declarationsOf(compiled.linked, settings)];
      if (check ? !hasContent(path, content) : writeIfChanged(path, content)) outdated.push(path);
    });

    printProblems('error', errors);
    if (check) for (const path of outdated) console.error(`${shortPath(path)} is out of date.`);
    console.log(
      `${count(files.length, 'file')}: ${count(outdated.length, 'declaration')} ${check ? 'out of date' : 'written'}.`,
    );
    return errors.length > 0 || (check && outdated.length > 0) ? EXIT.problems : EXIT.fine;
  },
};
