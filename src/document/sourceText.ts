import type { ASTNode, Source } from 'graphql';
import { locatorFor, type Place } from '../diagnostics/place';

/** GraphQL text that knows where the user wrote each of its characters. */
export interface SourceText {
  readonly body: string;
  readonly locate: (offset: number) => Place;
}

export function fileText(file: string, body: string): SourceText {
  return { body, locate: locatorFor(file, body) };
}

/** Text that nobody typed. All of it points at its cause. */
export function generatedText(body: string, locate: () => Place): SourceText {
  return { body, locate };
}

export function concatTexts(texts: readonly SourceText[]): SourceText {
  if (texts.length === 1) return texts[0]!;
  return {
    body: texts.map((text) => text.body).join(''),
    locate(offset) {
      let index = 0;
      while (index < texts.length - 1 && offset >= texts[index]!.body.length) offset -= texts[index++]!.body.length;
      return texts[index]!.locate(offset);
    },
  };
}

/** graphql's `Source`, which every parsed node points at, with the way back to the user's file. */
export type LocatedSource = Source & Partial<Pick<SourceText, 'locate'>>;

/** Undefined for a node that a visitor made. */
export function placeOfNode({ loc }: ASTNode): Place | undefined {
  return (loc?.source as LocatedSource | undefined)?.locate?.(loc!.start);
}
