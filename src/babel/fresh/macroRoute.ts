import { dirname, relative } from 'node:path';
import type { types as t } from '@babel/core';
import type { Plan } from '../../compile/planScript';
import { isFile } from '../../disk/stat';
import { writerFor } from '../../emit/applyPlan';
import { DroppedCode } from '../../emit/DroppedCode';
import { finishEdits } from '../../emit/finishEdits';
import type { ModuleWriter } from '../../emit/ModuleWriter';
import { call, identifier, json, member, pureCall, requireCall, sequence } from '../../emit/nodes';
import { removeDeclaration } from '../../emit/unusedTags';
import type { Recognition } from '../../find/callee';
import { findExpressions } from '../../find/findSites';
import { macroDeclarations } from '../../find/macroUses';
import { interpolationsOf, isMacroSite, type Site } from '../../find/sites';
import { formatOf } from '../../javascript/moduleFormat';
import { readScript, readScriptText } from '../../javascript/parseScript';
import type { Script } from '../../javascript/Script';
import { findMacroConfig } from '../../options/macroConfig';
import { defaultSettings, hasEnding, SCRIPT_EXTENSIONS } from '../../options/settings';
import { PACKAGE_ROOT } from '../../resolve/ownPackage';
import { isJson } from '../../util/isJson';
import type { Job } from '../Job';
import { recordMetadata } from '../metadata';
import { TreeEditor } from '../TreeEditor';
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
  if (dependencies.size === 0 || !isJson(options)) return undefined;

  // Finding the macro's sites needs no options, so it works even when those are broken.
  const recognition = { settings: defaultSettings(job.inline.cwd), macroSource };
  const sites = findExpressions(script, recognition).filter(isMacroSite);
  const indexes = indexesOnDisk(script, sites, recognition);
  if (!indexes) return undefined;

  return (plan) => {
    const editor = new TreeEditor(job);
    const writer = writerFor(script, sites, editor, { format: plan?.format ?? formatOf(script) });
    const cwd = relative(dirname(script.file), job.inline.cwd);
    const request = { macroSource, options, readsMacroConfig, cwd, format: isJest ? 'cjs' : writer.format } as const;
    const siteFunction = isJest
      ? throughJest(job, writer, request, plan!, indexes)
      : throughLoader(job, writer, request);

    const declarations = macroDeclarations(script, sites, recognition);
    const dropped = new DroppedCode(sites);
    for (const [position, site] of sites.entries()) {
      const values = interpolationsOf(site).map(({ node }) => node as t.Expression);
      const effects = dropped.effectsOf(site, () => values.length > 0);
      editor.replace(site.path, sequence([...effects, pureCall(siteFunction(siteName(indexes[position]!)), values)]));
    }
    for (const declaration of declarations) removeDeclaration(declaration, editor);
    finishEdits(script, sites, editor, writer);
    recordMetadata(job, plan?.compilation.documents);
  };
}

type SiteFunction = (name: string) => t.Expression;

function throughLoader({ script }: Job, writer: ModuleWriter, request: SitesRequest): SiteFunction {
  const source = loaderSpecifier(script, request);
  return (name) => writer.import(source, name, `${name}_`);
}

function throughJest(
  { script, dependencies }: Job,
  writer: ModuleWriter,
  request: SitesRequest,
  plan: Plan,
  indexes: readonly number[],
): SiteFunction {
  const paths = [...dependencies];
  const code = sitesModule(plan, { format: 'cjs', expectsMocks: true, indexes });
  const cached = { file: script.file, request: encodeRequest(request), paths, digest: digestOf(paths), code };
  const loadSites = member(requireCall(`${PACKAGE_ROOT}/dist/babel/fresh/freshUnderJest.js`), 'loadSites');
  // On first use, since a mock factory or a circular import can run before the script's own body.
  const getSites = writer.getter(call(loadSites, json(cached), identifier('require')));
  return (site) => member(call(identifier(getSites)), site);
}

/**
 * The position of each site among those of the file on disk, from which the second module is made. Undefined if that lacks one of the sites,
 * as when another loader ran first. A plugin before us may only have moved them.
 */
function indexesOnDisk({ file, code }: Script, sites: readonly Site[], recognition: Recognition): number[] | undefined {
  const positionOf = ({ path: { node } }: Site) => `${node.type} ${node.loc?.start.line} ${node.loc?.start.column}`;
  if (!hasEnding(file, SCRIPT_EXTENSIONS) || !isFile(file)) return undefined;
  try {
    if (readScriptText(file) !== code.replace(/^\uFEFF/, '').replace(/\r\n?/g, '\n')) return undefined;
    const onDisk = findExpressions(readScript(file), recognition).filter(isMacroSite).map(positionOf);
    const indexes = sites.map((site) => onDisk.indexOf(positionOf(site)));
    return indexes.includes(-1) ? undefined : indexes;
  } catch {
    return undefined;
  }
}
