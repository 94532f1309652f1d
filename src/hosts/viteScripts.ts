import type { PluginObj } from '@babel/core';
import { applyPlan } from '../babel/applyPlan';
import { createJob } from '../babel/Job';
import { Compilation } from '../compile/Compilation';
import { planScript } from '../compile/planScript';
import type { Placeholders } from '../emit/Placeholders';
import { searchScope } from '../find/mayHoldGraphql';
import { loadBabel, WITHOUT_CONFIG } from '../javascript/loadBabel';
import { parseAst } from '../javascript/parseScript';
import type { InlineOptions, Settings } from '../options/settings';

interface ScriptInput {
  readonly file: string;
  readonly code: string;
  readonly settings: Settings;
  readonly inline: InlineOptions;
  readonly dependencies: Set<string>;
}

/** Compiles a script's tags and leaves all other syntax, TypeScript and JSX included, to the bundler. */
export function compileScript({
  file,
  code,
  settings,
  inline,
  dependencies,
}: ScriptInput): { code: string; map: string } | null {
  const babel = loadBabel();
  let placeholders: Placeholders | undefined;
  const plugin: PluginObj = {
    visitor: {
      Program(program, pass) {
        const job = createJob(babel, pass.file, inline.options);
        const compilation = new Compilation({ babel, file, settings, dependencies });
        const plan =
          searchScope(job.script, settings, compilation.resolver) === 'none'
            ? undefined
            : planScript(job.script, compilation);
        if (plan && plan.results.length + plan.macroDeclarations.length > 0) placeholders = applyPlan(job, plan);
        program.stop();
      },
    },
    post: ({ ast }) => placeholders?.fill(ast.program),
  };
  const options = {
    ...WITHOUT_CONFIG,
    filename: file,
    sourceFileName: file,
    sourceMaps: true,
    cloneInputAst: false,
    compact: false,
    plugins: [plugin],
  };
  const result = babel.transformFromAstSync(parseAst(file, code), code, options)!;
  return placeholders ? { code: result.code!, map: JSON.stringify(result.map) } : null;
}
