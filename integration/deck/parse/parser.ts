import markdownIt, { type MarkdownIt } from 'markdown-it';
import footnotes from 'markdown-it-footnote';
import type { Dialect } from '../source/dialect.ts';
import { memoize } from '../../base/values.ts';

/**
 * CommonMark and GFM with a stage's `plugins`, and then a dialect's. Returns a function that makes each dialect's
 * parser once. A parser keeps no state: all that a deck has is in its `DeckEnv`.
 */
export function parserFor(plugins: Dialect['plugins'], maxNesting: number): (dialect: Dialect) => MarkdownIt {
  const parsers = new Map<Dialect, MarkdownIt>();
  const create = (dialect: Dialect): MarkdownIt => {
    const md = new markdownIt({ html: true, linkify: true, maxNesting });
    for (const plugin of [footnotes, ...plugins, ...dialect.plugins]) md.use(plugin);
    // Blocks are read once for the whole deck, so the core chain is left with the inline half. Slides place their footnotes.
    md.core.ruler.disable(['normalize', 'block', 'footnote_tail']);
    // The author is trusted, and may write any URL in raw HTML anyway.
    md.validateLink = () => true;
    return md;
  };
  return (dialect) => memoize(parsers, dialect, () => create(dialect));
}
