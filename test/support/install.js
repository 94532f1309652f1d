import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { NAME, Project, ROOT } from './project';

export function exec(command, args, cwd) {
  try {
    return execFileSync(command, args, {
      cwd,
      encoding: 'utf8',
      stdio: 'pipe',
      env: { ...process.env, NODE_ENV: undefined },
    });
  } catch (error) {
    throw new Error(`${command} ${args.join(' ')} failed:\n${error.stdout}${error.stderr}`, { cause: error });
  }
}

/** The package as it would be published. */
export function pack() {
  return process.env.PACKED_PACKAGE;
}

export const { OLDEST_NODE, NEWEST_NODE } = process.env;

/** A `PATH` with a project's tools, and the newest Node, which some of them need. */
export function pathWithTools(project) {
  return [project.path('node_modules/.bin'), path.dirname(NEWEST_NODE), process.env.PATH].join(path.delimiter);
}

/** A project outside the checkout, with real installs of `packages`. */
export function install(packages, files = {}) {
  const project = new Project(files, { links: false });
  exec('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund', ...packages], project.root);
  return project;
}

export function installExample(name) {
  const schema = fs.readFileSync(path.join(ROOT, 'examples/schema.graphql'));
  const parent = new Project({ 'schema.graphql': schema }, { links: false }).root;
  const project = new Project({}, { links: false, parent });
  const filter = (source) => !/^(node_modules|build|dist|\.next|package-lock\.json)$/.test(path.basename(source));
  fs.cpSync(path.join(ROOT, 'examples', name), project.root, { recursive: true, filter });
  const manifest = JSON.parse(project.read('package.json'));
  manifest.devDependencies[NAME] = `file:${pack()}`;
  project.write({ 'package.json': JSON.stringify(manifest) });
  exec('npm', ['install', '--prefer-offline', '--no-audit', '--no-fund'], project.root);
  return project;
}
