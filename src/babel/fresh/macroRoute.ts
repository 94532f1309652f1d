import { dirname, relative } from 'node:path';
import type { types as t } from '@babel/core';
import type { Plan } from '../../compile/planScript';
import { isFile } from '../../disk/stat';
import { ModuleWriter } from '../../emit/ModuleWriter';
import { call, identifier, json, member, pureCall, requireCall } from '../../emit/nodes';
import { findExpressions } from '../../find/findSites';
import { macroDeclarations } from '../../find/macroUses';
import { interpolationsOf, isMacroSite } from '../../find/sites';
import { readScript, readScriptText } from '../../javascript/parseScript';
import { findMacroConfig } from '../../options/macroConfig';
import { defaultSettings, hasEnding, SCRIPT_EXTENSIONS } from '../../options/settings';
import { removeAll, replaceExpression } from '../applyPlan';
import type { Job } from '../Job';
import { recordMetadata } from '../metadata';
import { digestOf } from './freshUnderJest';
import { encodeRequest, loaderSpecifier, type SitesRequest } from './loaderRequest';
import { siteName, sitesModule } from './sitesModule';

/**
 * A macro cannot tell Babel what it read, so a cached script would keep a stale document.
 * A script that depends on other files therefore calls into a second module, which the host can keep fresh.
 * Returns the function that makes that edit, or undefined where the documents should be inlined.
 */
export function findRoute(job: Job, macroSource: string): ((plan?: Plan) => void) | undefined {
  const { script, caller, dependencies } = job;
  if (!caller.route) return undefined;
  const isJest = caller.route === 'hash';

  const config = findMacroConfig(script.file);
  const fromFile = config && !config.isYaml ? config.read() : {};
  const options = Object.fromEntries(
    Object.entries(job.inline.options as object).filter(([key, value]) => !(key in fromFile) && value !== undefined),
  );
  const readsMacroConfig = Object.keys(fromFile).length > 0;
  if (config && readsMacroConfig) dependencies.add(config.file);
  if (dependencies.size === 0 || !isJson(options) || !isAsOnDisk(job)) return undefined;

  return (plan) => {
    const writer = new ModuleWriter(script);
    const cwd = relative(dirname(script.file), job.inline.cwd);
    const request = { macroSource, options, readsMacroConfig, cwd, format: isJest ? 'cjs' : writer.format } as const;
    const siteFunction = isJest ? throughJest(job, writer, request, plan!) : throughLoader(job, writer, request);

    // Finding the macro's sites needs no options, so it works even when those are broken.
    const recognition = { settings: defaultSettings(job.inline.cwd), macroSource };
    const sites = findExpressions(script, recognition).filter(isMacroSite);
    const declarations = macroDeclarations(script, sites, recognition);
    sites.forEach((site, index) =>
      replaceExpression(site.path, pureCall(siteFunction(siteName(index)), interpolationsOf(site))),
    );
    removeAll(declarations);
    writer.finish();
    if (isJest) plan?.compilation.reportWarnings();
    recordMetadata(job, plan?.compilation.documents);
  };
}

type SiteFunction = (name: string) => t.Expression;

function throughLoader({ script }: Job, writer: ModuleWriter, request: SitesRequest): SiteFunction {
  const source = loaderSpecifier(script, request);
  return (name) => writer.import(source, name);
}

function throughJest(
  { script, dependencies }: Job,
  writer: ModuleWriter,
  request: SitesRequest,
  plan: Plan,
): SiteFunction {
  const paths = [...dependencies];
  const cached = {
    file: script.file,
    request: encodeRequest(request),
    paths,
    digest: digestOf(paths),
    code: sitesModule(plan, 'cjs'),
  };
  const name = writer.uniqueName('Sites');
  writer.declareConstant(
    name,
    call(member(requireCall(require.resolve('./freshUnderJest')), 'loadSites'), json(cached), identifier('require')),
  );
  return (site) => member(identifier(name), site);
}

/** A function cannot travel in a request. */
function isJson(value: unknown): boolean {
  return typeof value === 'object' && value !== null ? Object.values(value).every(isJson) : typeof value !== 'function';
}

/** The second module is made from the file on disk, which differs if another loader ran first. */
function isAsOnDisk({ script: { babel, file, code } }: Job): boolean {
  if (!hasEnding(file, SCRIPT_EXTENSIONS) || !isFile(file)) return false;
  try {
    return (
      readScriptText(file) === code.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n') && Boolean(readScript(babel, file))
    );
  } catch {
    return false;
  }
}
