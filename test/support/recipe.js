import fs from 'node:fs';
import path from 'node:path';
import { Project, ROOT } from './project';

/** Runs one of the recipes that the page on persisted documents shows. */
export function recipe(name, packages) {
  const code = fs.readFileSync(path.join(ROOT, 'examples/persisted', name), 'utf8');
  return new Project({ 'main.ts': code }).run('main.ts', packages);
}
