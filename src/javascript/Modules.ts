import type { Resolver } from '../resolve/Resolver';
import type { Origin } from './origin';
import { readScript } from './parseScript';
import type { Script } from './Script';

/** Reads each imported script once for one compilation, so that all its documents see the same state. */
export class Modules {
  private readonly scripts = new Map<string, Script>();

  constructor(
    private readonly resolver: Resolver,
    private readonly onRead: (file: string) => void,
  ) {}

  fileOf({ source, specifier }: Origin): string | undefined {
    return this.resolver.module(source, specifier.script.file).file;
  }

  read(file: string): Script {
    const known = this.scripts.get(file);
    if (known) return known;
    this.onRead(file);
    return this.scripts.set(file, readScript(file)).get(file)!;
  }
}
