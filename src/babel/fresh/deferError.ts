import type { types as t } from '@babel/core';
import { messageOf } from '../../diagnostics/problem';
import { exportNames, identifier, requireCall, setModuleExports, string } from '../../emit/nodes';
import { formatOf } from '../../javascript/moduleFormat';
import type { Job } from '../Job';
import { watchSpecifier } from './loaderRequest';

/**
 * A transform that throws loses its dependencies, so a watcher would never see the broken file mended.
 * Under a watcher, the script therefore becomes one that throws when it runs. Returns false anywhere else.
 */
export function deferError(job: Job, error: unknown): boolean {
  const { script, caller, dependencies } = job;
  const message = messageOf(error);
  const isWebpack = caller.route === 'loader';
  if (dependencies.size === 0 || job.isProduction || !caller.isWatching) return false;

  const thrown: t.Statement = {
    type: 'ThrowStatement',
    argument: {
      type: 'NewExpression',
      callee: identifier('Error'),
      arguments: [string(message)],
      typeParameters: null,
    },
  };
  if (!isWebpack) console.error(message);
  // Babel cannot tell whether webpack builds for production, so our loader fails the build in every mode.
  const failure = isWebpack ? reexport(job, watchSpecifier(script, dependencies, message)) : [];
  script.program.node.body = [...failure, thrown];
  job.babelFile.path.scope.crawl();
  return true;
}

/** Passing on a failed module's exports spares the user an error for each name that others import from here. */
function reexport({ script }: Job, source: string): t.Statement[] {
  if (formatOf(script) === 'cjs') return [setModuleExports(requireCall(source))];
  return [
    { ...exportNames([['default', 'default']]), source: string(source) },
    { type: 'ExportAllDeclaration', source: string(source) },
  ];
}
