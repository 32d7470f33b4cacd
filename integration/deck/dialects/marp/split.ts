import type { MarkdownIt, StateBlock, Token } from 'markdown-it';
import { fail, linesBelow } from '../../../base/diagnostics.ts';
import { LIMITS } from '../../../base/limits.ts';
import { countNewlines } from '../../../base/text.ts';
import { asList } from '../../../base/values.ts';
import { firstCharacterAt, lineAt } from '../../source/block-state.ts';
import type { SlidesContext } from '../../source/dialect.ts';
import type { Properties, Slide } from '../../source/model.ts';
import { isInvisible, placeOf } from '../../source/tokens.ts';

/** `---`, `***`, `___` or `- - -`, without its spaces. */
const RULE = /^(?:-{3,}|\*{3,}|_{3,})$/;

/** A slide that has a property is kept even when it is empty, as Marp keeps it. */
const keptProperties = (): Properties => ({ classes: [], values: { marp: true } });

function rule(state: StateBlock, start: number): boolean {
  // The first line stands for the end of the front matter.
  const mayBeRule = state.level === 0 && '-*_'.includes(firstCharacterAt(state, start));
  if (start > 0 && !(mayBeRule && RULE.test(lineAt(state, start).replace(/[ \t]/g, '')))) return false;
  const token = state.push('separator', '', 0);
  token.meta = { properties: keptProperties() };
  token.map = [start, (state.line = start + 1)];
  return true;
}

/** Every horizontal rule outside a list or a quote starts a slide, and nothing else on its line means anything. */
export function rulesSplit(md: MarkdownIt): void {
  md.block.ruler.disable(['separator', 'block'], true);
  md.block.ruler.before('hr', 'rule_splits', rule);
}

/** The tags at which `headingDivider` splits: `2` means the levels 1 and 2, and `[2]` that level alone. */
function dividingTags(value: unknown): string[] {
  const levels = asList(value).map((level) => Number.parseInt(level, 10));
  const divides = (level: number): boolean =>
    Array.isArray(value) ? levels.includes(level) : level <= (levels[0] ?? 0) && (levels[0] ?? 0) <= 6;
  return [1, 2, 3, 4, 5, 6].filter(divides).map((level) => `h${level}`);
}

/** Starts a slide at each dividing heading, unless it is the first thing that the deck shows. */
export function divideAtHeadings(slides: Slide[], headingDivider: unknown): Slide[] {
  const tags = dividingTags(headingDivider);
  if (tags.length === 0) return slides;
  const divided: Slide[] = [];
  let hasShown = false;
  for (const slide of slides) {
    let tokens: Token[] = [];
    divided.push({ ...slide, tokens });
    for (const token of slide.tokens) {
      if (hasShown && token.type === 'heading_open' && token.level === 0 && tags.includes(token.tag)) {
        const place = placeOf(token) ?? slide.place;
        divided.push({ properties: keptProperties(), tokens: (tokens = []), place, blocks: [], notes: [] });
      }
      tokens.push(token);
      hasShown ||= !isInvisible(token);
    }
    hasShown = true;
  }
  const excess = divided[LIMITS.slides];
  if (excess) {
    const message = `This is slide ${LIMITS.slides + 1}, over the limit of ${LIMITS.slides} for a deck.`;
    fail(excess.place, message, 'Split it into several decks.');
  }
  return divided;
}

/** Dashes straight under raw HTML belong to that HTML, in Marp as here, and show as text. */
export function warnOfDashesInHtml({ tokens, place }: Slide, { report }: SlidesContext): void {
  for (const token of tokens) {
    const index =
      token.type === 'html_block' && !/<pre\b/i.test(token.content) ? token.content.search(/^---+ *$/m) : -1;
    if (index < 0) continue;
    report.warn(
      linesBelow(placeOf(token) ?? place, countNewlines(token.content, 0, index)),
      'These dashes do not start a slide, because they touch the HTML above them.',
      'Add a blank line above.',
    );
  }
}
