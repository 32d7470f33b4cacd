import type { Values } from '../../../base/values.ts';
import type { DialectClues, SlidesContext } from '../../source/dialect.ts';
import { lineShowing, showsOnlySignsOf } from '../shared/signs.ts';

const KEYS = ['revealOptions', 'slideOptions', 'verticalSeparator', 'notesSeparator'];
/** `<!-- .element: class="a" -->` or `<!-- .slide: … -->`. `Note:` and `----` are no signs, as native decks have them. */
const SIGN = /<!--\s{0,20}\.(?:element|slide)\b/;

const namesTool = (frontMatter: Values): boolean =>
  KEYS.some((key) => key in frontMatter) || frontMatter.type === 'slide';

export function isForReveal(clues: DialectClues): boolean {
  const { framework, ...others } = clues.frontMatter;
  // Such a deck may well ask for reveal.js.
  const frontMatter = framework === 'revealjs' && namesTool(others) ? others : clues.frontMatter;
  return showsOnlySignsOf({ ...clues, frontMatter }, namesTool(frontMatter), SIGN);
}

/** Says why a deck whose front matter does not ask for it is read in this dialect. */
export function tellOfGuess({ frontMatter, lines, report }: SlidesContext): void {
  const line = frontMatter.dialect || namesTool(frontMatter) ? undefined : lineShowing(lines, SIGN);
  if (!line) return;
  report.notice(
    line.place,
    'This comment is written for reveal.js, so the deck is read as reveal-md reads it.',
    'Write dialect: reveal-md in the front matter to confirm that, or dialect: slidify if it is wrong.',
  );
}
