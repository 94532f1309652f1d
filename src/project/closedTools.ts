import { dependenciesOf } from '../resolve/packages';

/** A build tool that lets no plugin see a script. */
export interface ClosedTool {
  readonly name: string;
  /** What the user can do, as whole sentences. */
  readonly wayOut: string;
}

const TOOLS = [
  {
    name: 'Angular',
    isUsed: (names: string[]) =>
      names.some((name) => /^@angular(?:\/(?:cli|build)|-devkit\/build-angular)$/.test(name)) &&
      !names.some((name) => name.startsWith('@analogjs/')),
    wayOut: 'Keep operations in GraphQL files, and import the modules that "graphql-precompile compile" writes.',
  },
  {
    name: "Remix's classic compiler",
    isUsed: (names: string[]) => names.includes('@remix-run/dev') && !names.includes('vite'),
    wayOut:
      'Move to Remix\'s Vite plugin. Or keep operations in GraphQL files, and import the modules that "graphql-precompile compile" writes.',
  },
];

/** The one that builds the package in a folder, if any. */
export function closedToolOf(folder: string): ClosedTool | undefined {
  const names = [...dependenciesOf(folder)];
  return TOOLS.find(({ isUsed }) => isUsed(names));
}
