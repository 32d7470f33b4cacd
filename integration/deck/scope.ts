import { asList, asText, asValues, isValues, merge, type Values } from '../base/values.ts';
import type { OpenDeck } from './open.ts';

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
const RIGHT_TO_LEFT = /^(ar|ckb|dv|fa|he|ps|sd|ug|ur|yi)\b/i;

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

/** One or more authors, each a name or, as Quarto has it, a mapping with a `name`. */
export function authorsOf(frontMatter: Values): string[] {
  return asList([frontMatter.author].flat().map((author) => (isValues(author) ? author.name : author)));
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
  const lang = asText(frontMatter.lang) || 'en';
  return {
    ...position,
    title: asText(frontMatter.title) || position.title,
    description: asText(frontMatter.description) || asText(frontMatter.subtitle),
    authors: authorsOf(frontMatter),
    logo: imagePath(frontMatter.logo, deck, exists),
    biglogo: imagePath(frontMatter.biglogo, deck, exists),
    lang,
    dir: directionOf(frontMatter),
    width: slideWidth(deck),
    height: SLIDE_HEIGHT,
  };
}
