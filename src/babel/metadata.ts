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
  const earlier = metadata.graphql ?? { documents: [], dependencies: [], kept: [] };
  metadata.graphql = {
    documents: [...earlier.documents, ...documents.map(describeDocument)],
    dependencies: [...new Set([...earlier.dependencies, ...dependencies])],
    kept: [
      ...earlier.kept,
      ...kept.map(({ place: { file, line, column }, message }) => ({ file, line, column, reason: message })),
    ],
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
