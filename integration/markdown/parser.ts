import MarkdownIt from 'markdown-it';
import footnotes from 'markdown-it-footnote';
import { LIMITS } from '../limits.ts';
import { fencedDivs } from '../source/divs.ts';
import { separators } from '../source/separators.ts';
import { attributes } from './attributes.ts';
import { looseLinks } from './links.ts';
import { math } from './math.ts';
import { rawHtml } from './raw-html.ts';
import { widgetTags } from './widget-tags.ts';

/** CommonMark and GFM with the deck's rules. It keeps no state: all that a deck has is in its `DeckEnv`. */
export const parser = new MarkdownIt({ html: true, linkify: true, maxNesting: 2 * LIMITS.nesting + 2 });

for (const plugin of [footnotes, separators, fencedDivs, rawHtml, widgetTags, math, attributes, looseLinks]) {
  parser.use(plugin);
}
// Blocks are read once for the whole deck, so the core chain is left with the inline half. Slides place their footnotes.
parser.core.ruler.disable(['normalize', 'block', 'footnote_tail']);
// The author is trusted, and may write any URL in raw HTML anyway.
parser.validateLink = () => true;
