import { CompileError } from '../diagnostics/problem';
import { isScriptOrComponent } from '../options/settings';
import { isInPackage } from '../resolve/packages';
import type { Resolver } from '../resolve/Resolver';
import type { Rival } from '../resolve/rivals';
import type { Origin } from './origin';
import { readScript } from './parseScript';
import type { Script } from './Script';

/** Reads each imported script once for one compilation, so that all its documents see the same state. */
export class Modules {
  private readonly scripts = new Map<string, Script>();

  constructor(
    readonly resolver: Resolver,
    readonly onRead: (file: string) => void,
  ) {}

  fileOf({ source, specifier }: Origin): string | undefined {
    return this.resolver.module(source, specifier.script.file).file;
  }

  /** The other files that a bundler may take for an import, such as `api.native.js`. */
  rivalsOf({ source, specifier }: Origin): Rival[] {
    return this.resolver.rivals(source, specifier.script.file);
  }

  /** The script behind an import, unless it is a GraphQL file, is installed, or cannot be parsed. */
  readonly openOwn = (origin: Origin): Script | undefined => {
    const file = this.fileOf(origin);
    return file && !isInPackage(file) ? this.tryRead(file) : undefined;
  };

  tryRead(file: string): Script | undefined {
    try {
      return isScriptOrComponent(file) ? this.read(file) : undefined;
    } catch (error) {
      if (error instanceof CompileError) return undefined;
      throw error;
    }
  }

  read(file: string): Script {
    const known = this.scripts.get(file);
    if (known) return known;
    this.onRead(file);
    return this.scripts.set(file, readScript(file)).get(file)!;
  }
}
