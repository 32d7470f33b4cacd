import markdownIt, { type MarkdownIt } from 'markdown-it';
import footnotes from 'markdown-it-footnote';
import { LIMITS } from '../../base/limits.ts';
import { fencedDivs } from '../parse/divs.ts';
import { separators } from '../parse/separators.ts';
import { attributes } from './attributes.ts';
import { looseLinks } from './links.ts';
import { math } from './math.ts';
import { pandocText } from '../dialects/pandoc/inline-text.ts';
import { rawHtml } from './raw-html.ts';
import { widgetTags } from './widget-tags.ts';

const PLUGINS = [footnotes, separators, fencedDivs, rawHtml, widgetTags, math, attributes, pandocText, looseLinks];

/** CommonMark and GFM with the deck's rules. It keeps no state: all that a deck has is in its `DeckEnv`. */
function createParser(maxNesting: number): MarkdownIt {
  const md = new markdownIt({ html: true, linkify: true, maxNesting });
  for (const plugin of PLUGINS) md.use(plugin);
  // Blocks are read once for the whole deck, so the core chain is left with the inline half. Slides place their footnotes.
  md.core.ruler.disable(['normalize', 'block', 'footnote_tail']);
  // The author is trusted, and may write any URL in raw HTML anyway.
  md.validateLink = () => true;
  return md;
}

/** A list takes two levels. */
export const blockParser = createParser(2 * LIMITS.nesting + 2);
/** Each level of brackets costs another scan of a run of `[`. Deeper ones are text. */
export const inlineParser = createParser(12);
