import { asText, isOn, type Values } from '../../../base/values.ts';
import type { DialectClues, SlidesContext } from '../../source/dialect.ts';
import { lineShowing, showsOnlySignsOf } from '../shared/signs.ts';

// Only what no other tool has. `class`, `footer` and `style` could be anybody's.
const KEYS = ['paginate', '_paginate', '_class', 'headingDivider', 'backgroundColor', 'backgroundImage'];
/** `<!-- _class: lead -->`, `<!-- paginate: true -->` or `![bg left](a.png)`. */
const SIGN =
  /<!--[\s\uFDD2]{0,20}(?:_(?:class|paginate|header|footer|color|background[A-Z]\w+)|paginate|headingDivider|backgroundColor):|<!--\s{0,20}theme: *(?:gaia|uncover)\b|!\[bg (?:left|right|fit|contain|cover|vertical)\b/;

function tellingKey(frontMatter: Values): string | undefined {
  return /^(gaia|uncover)$/.test(asText(frontMatter.theme)) ? 'theme' : KEYS.find((key) => key in frontMatter);
}

export function hasDirectives(clues: DialectClues): boolean {
  return showsOnlySignsOf(clues, tellingKey(clues.frontMatter) !== undefined, SIGN);
}

/** Says why a deck that does not ask for it is read as Marp. */
export function tellOfGuess({ frontMatter, lines, placeOf, report }: SlidesContext): void {
  if (isOn(frontMatter.marp) || frontMatter.dialect) return;
  const key = tellingKey(frontMatter);
  report.notice(
    (key ? undefined : lineShowing(lines, SIGN)?.place) ?? placeOf(key ?? ''),
    'This line is written for Marp, so the deck is read as Marp reads it.',
    'Write marp: true in the front matter to confirm that, or dialect: slidify if it is wrong.',
  );
}
