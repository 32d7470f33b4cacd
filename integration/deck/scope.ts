import { asText, asValues, merge, type Values } from '../base/values.ts';
import type { OpenDeck } from './open.ts';
import { readAuthors } from './source/authors.ts';
import { plainTitles } from './titles.ts';
import { RIGHT_TO_LEFT, wordsFor } from './source/words/index.ts';

/** A link to another page of the site. */
export interface Link {
  title: string;
  href: string;
}

/** Where a deck stands in its site. */
export interface Position extends Link {
  canonical?: string;
  previous?: Link;
  next?: Link;
}

const SLIDE_HEIGHT = 720;

function slideWidth({ frontMatter, placeOf, report }: OpenDeck): number {
  const written = asText(frontMatter.aspect) || '16:9';
  const [width = Number.NaN, height = 1] = written.split(/\s*[:/x]\s*/).map(Number);
  if (width / height >= 0.25 && width / height <= 4) return Math.round((SLIDE_HEIGHT * width) / height);
  report.warn(
    placeOf('aspect'),
    `The aspect "${written}" is not the shape of a slide, so this deck is 16:9.`,
    'Write it like 16:9 or 4:3.',
  );
  return 1280;
}

export function directionOf({ dir, lang }: Values): string {
  return asText(dir) || (RIGHT_TO_LEFT.test(asText(lang)) ? 'rtl' : 'ltr');
}

/** The authors' names as written. */
export function authorsOf(frontMatter: Values): string[] {
  return readAuthors(frontMatter).map(({ name }) => name);
}

/** `page` in layouts: the front matter, and the path of the assets folder. */
export function pageScope({ frontMatter }: OpenDeck): Values {
  return merge(frontMatter, { url: merge({ assets: 'assets' }, asValues(frontMatter.url)) });
}

/** Slidify's `logo: a.png` means a file in assets/img. */
function imagePath(value: unknown, deck: OpenDeck, exists: (path: string) => boolean): string {
  const path = asText(value);
  return !path || /[/\\]/.test(path) || exists(path)
    ? path
    : `${asText(asValues(pageScope(deck).url).assets)}/img/${path}`;
}

/** `deck` in layouts: what the product works out, kept apart from `page` so that it takes no front-matter key. */
export function deckScope(deck: OpenDeck, position: Position, exists: (path: string) => boolean): Values {
  const { frontMatter } = deck;
  const size = deck.parsed.env.dialect.slideSize?.(frontMatter) ?? { width: slideWidth(deck), height: SLIDE_HEIGHT };
  const lang = asText(frontMatter.lang) || 'en';
  const { title, subtitle, authors } = plainTitles(frontMatter, deck.parsed.env.dialect);
  return {
    ...position,
    title: title || position.title,
    description: asText(frontMatter.description) || subtitle,
    authors,
    logo: imagePath(frontMatter.logo, deck, exists),
    biglogo: imagePath(frontMatter.biglogo, deck, exists),
    lang,
    dir: directionOf(frontMatter),
    scheme: deck.theme.scheme,
    words: wordsFor(frontMatter).forLayouts(),
    ...size,
  };
}
