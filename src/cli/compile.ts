import { OUTPUTS } from '../options/Options';
import { compileFiles, type CompileFlags } from '../project/compileFiles';
import { count } from '../util/count';
import type { Command } from './Command';

export const compile: Command<CompileFlags> = {
  summary: 'Turn GraphQL files into JavaScript modules.',
  flags: {
    outDir: { argument: 'DIR', description: 'Where to write them. Without it, one file is printed.' },
    output: { choices: OUTPUTS, description: 'Default: the option output.' },
    module: { choices: ['esm', 'cjs'], description: 'Default: esm.' },
    keepExtension: { description: 'Write q.graphql.js and not q.js.' },
  },
  run(scope, flags, terminal) {
    const result = compileFiles(scope, flags);
    const { ok, modules } = result;
    terminal.printProblems(result);
    if (ok && flags.outDir) terminal.log(`Compiled ${count(modules.size, 'file')} to ${flags.outDir}.`);
    else if (ok) modules.forEach((code) => terminal.printData(code));
    return ok;
  },
};
