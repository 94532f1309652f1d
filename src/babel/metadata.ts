import type { FinalDocument } from '../compile/FinalDocument';
import type { Problem } from '../diagnostics/problem';
import { minifiedText } from '../document/print';
import type { Job } from './Job';

interface Position {
  file: string;
  line: number;
  column: number;
}

/** Babel's `metadata.graphql`. It is plain JSON, since hosts cache it. */
export interface GraphqlMetadata {
  documents: { name?: string; type?: string; text: string; documentId?: string | number }[];
  dependencies: string[];
  kept: (Position & { reason: string })[];
}

export function recordMetadata(
  { babelFile, dependencies }: Job,
  documents: readonly FinalDocument[] = [],
  kept: readonly Problem[] = [],
): void {
  const metadata = babelFile.metadata as { graphql?: GraphqlMetadata };
  const earlier = metadata.graphql;
  const own = {
    documents: documents.map(describeDocument),
    dependencies: [...dependencies],
    kept: kept.map(({ place: { file, line, column }, message }) => ({ file, line, column, reason: message })),
  };
  metadata.graphql = earlier ? joined(earlier, own) : own;
}

/** For a file that both the plugin and the macro have worked on. */
function joined(first: GraphqlMetadata, second: GraphqlMetadata): GraphqlMetadata {
  return {
    documents: [...first.documents, ...second.documents],
    dependencies: [...new Set([...first.dependencies, ...second.dependencies])],
    kept: [...first.kept, ...second.kept],
  };
}

function describeDocument({ definitions, persisted }: FinalDocument): GraphqlMetadata['documents'][number] {
  const main = definitions.find((definition) => definition.isOperation) ?? definitions[0];
  const fragmentType = main?.isFragment ? 'fragment' : undefined;
  return {
    name: main?.name,
    type: main?.node.kind === 'OperationDefinition' ? main.node.operation : fragmentType,
    text: persisted?.text ?? minifiedText(definitions),
    documentId: persisted?.id,
  };
}
