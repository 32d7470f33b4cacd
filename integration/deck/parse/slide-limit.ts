import { LIMITS } from '../../base/limits.ts';
import type { DeckBody } from '../source/model.ts';

/** A line that may start a slide in some dialect: dashes, a heading, an underline or `!SLIDE`. */
const MAY_START_SLIDE = /^(?:---|#{1,6} |===|\*\*\*|___|<?!SLIDE|<-)/gm;

/**
 * Ever longer starts of a body that may have too many slides, each with twice the possible slides of the last. Parsing
 * these first refuses such a deck near the limit, and at most doubles the work on any other. Usual decks have none.
 */
export function* trialStarts(written: DeckBody): Generator<DeckBody> {
  const { body } = written;
  let count = 0;
  let wanted = LIMITS.slides + 100;
  for (const { index } of body.matchAll(MAY_START_SLIDE)) {
    if (index > body.length / 2) return;
    if (++count < wanted) continue;
    wanted *= 2;
    const start = body.slice(0, index);
    // Cut inside a comment, it would count the slides that are commented out.
    if (start.lastIndexOf('<!--') <= start.lastIndexOf('-->')) yield { ...written, body: start };
  }
}
