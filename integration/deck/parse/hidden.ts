import { asText } from '../../base/values.ts';
import type { Traits } from '../source/dialect.ts';
import type { Slide } from '../source/model.ts';

function isHidden({ properties: { values } }: Slide): boolean {
  return [values.visibility, values['data-visibility']].some((value) => /^\s*hidden\s*$/i.test(asText(value)));
}

/** Takes out `## Answers {visibility="hidden"}`, before anything on it can be numbered, cited or published. */
export function withoutHidden(slides: Slide[], { omitsHiddenSlides }: Traits): Slide[] {
  return omitsHiddenSlides ? slides.filter((slide) => !isHidden(slide)) : slides;
}
