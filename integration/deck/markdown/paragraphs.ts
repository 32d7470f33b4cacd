import type { Token } from 'markdown-it';
import { makeToken } from '../source/tokens.ts';

const BUILT_IN_CLASSES = new Set(
  `fragment build centered center left right smaller small large bigger footnote source red green blue yellow gray
  grow shrink strike roll-in fade-in fade-out fade-up fade-down fade-left fade-right current-visible semi-fade-out
  highlight-red highlight-green highlight-blue alert lead`.split(/\s+/),
);

/**
 * `.fragment text` puts a class on its paragraph or list item. `.gitignore is a file` looks the same, so the class
 * must be built in, or styled by the deck.
 */
export function liftLeadingClasses(tokens: Token[], isStyled: (name: string) => boolean): void {
  tokens.forEach((paragraph, index) => {
    const inline = tokens[index + 1];
    if (paragraph.type !== 'paragraph_open' || !inline?.content.startsWith('.')) return;
    const item = tokens[index - 1];
    for (let word; (word = /^((?:\.[a-zA-Z][\w-]*)+)\s+(?=\S)/.exec(inline.content));) {
      const classes = word[1]?.slice(1).split('.') ?? [];
      if (!classes.every((name) => BUILT_IN_CLASSES.has(name) || isStyled(name))) return;
      (item?.type === 'list_item_open' ? item : paragraph).attrJoin('class', classes.join(' '));
      inline.content = inline.content.slice(word[0].length);
    }
  });
}

/** `. . .` makes a fragment of what follows, as far as the next pause or the end of its container. */
export function wrapPauses(tokens: Token[]): Token[] {
  const wrapped: Token[] = [];
  const open: number[] = [];
  let depth = 0;
  const closeDownTo = (level: number): void => {
    for (; (open.at(-1) ?? -1) >= level; open.pop()) wrapped.push(makeToken('div_close', 'div', -1, { block: true }));
  };
  for (let index = 0, token; (token = tokens[index]); index++) {
    if (token.type === 'paragraph_open' && tokens[index + 1]?.content === '. . .') {
      closeDownTo(depth);
      open.push(depth);
      wrapped.push(makeToken('div_open', 'div', 1, { block: true, attrs: [['class', 'fragment pause']] }));
      index += 2;
      continue;
    }
    if (token.nesting < 0) closeDownTo(depth);
    depth += token.nesting;
    wrapped.push(token);
  }
  closeDownTo(0);
  return wrapped;
}

/** A paragraph that holds only a widget is no paragraph. In pandoc's dialects, one that holds only an image is a figure. */
export function unwrapLoneChildren(tokens: Token[], makesFigures: boolean): void {
  tokens.forEach((open, index) => {
    const children = open.type === 'paragraph_open' ? tokens[index + 1]?.children : undefined;
    const [first] = children ?? [];
    const close = tokens[index + 2];
    if (!children || !first || !close) return;
    if (first.type === 'widget' && children.every(({ type }) => type === 'widget' || type === 'softbreak')) {
      open.tag = close.tag = 'div';
    } else if (
      makesFigures &&
      children.length === 1 &&
      first.type === 'image' &&
      first.children?.length &&
      !open.hidden
    ) {
      open.tag = close.tag = 'figure';
      const caption = (nesting: 1 | -1): Token => makeToken('caption', 'figcaption', nesting);
      children.push(caption(1), ...first.children, caption(-1));
    }
  });
}
