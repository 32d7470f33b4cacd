import { parserFor } from '../parse/parser.ts';
import { attributes } from './attributes.ts';
import { eastAsianText } from './east-asian.ts';
import { looseLinks } from './links.ts';
import { math } from './math.ts';
import { rawHtml } from './raw-html.ts';
import { widgetTags } from './widget-tags.ts';

/** Each level of brackets costs another scan of a run of `[`. Deeper ones are text. */
const MAX_NESTING = 12;

export const inlineParser = parserFor([rawHtml, widgetTags, math, attributes, looseLinks, eastAsianText], MAX_NESTING);
