import type { Token } from 'markdown-it';
import type { LinePlace } from '../../../base/diagnostics.ts';
import type { Slide } from '../../source/model.ts';
import { makeToken } from '../../source/tokens.ts';

/** The two ends of an element. */
export function elementEnds(tag: string, attributes: Record<string, string | undefined> = {}): [Token, Token] {
  const attrs = Object.entries(attributes).filter((entry): entry is [string, string] => entry[1] !== undefined);
  return [
    makeToken('element_open', tag, 1, { block: true, attrs }),
    makeToken('element_close', tag, -1, { block: true }),
  ];
}

export function element(tag: string, attributes: Record<string, string | undefined>, inside: Token[] = []): Token[] {
  const [open, close] = elementEnds(tag, attributes);
  return [open, ...inside, close];
}

export function inlineToken(content: string, place: LinePlace): Token {
  return makeToken('inline', '', 0, { content, children: [], place });
}

/** `> - item` stays a quotation. An empty token before the list keeps it from being read as pandoc's stepwise list. */
export function keepQuotedLists(slide: Slide): void {
  slide.tokens = slide.tokens.flatMap((token, index, tokens) =>
    token.type === 'blockquote_open' && tokens[index + 1]?.type.endsWith('_list_open')
      ? [token, makeToken('text', '', 0, { level: token.level + 1 })]
      : token,
  );
}
