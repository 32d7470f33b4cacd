import type { Report } from '../../base/diagnostics.ts';
import { asText, type Values } from '../../base/values.ts';
import type { Traits } from '../source/dialect.ts';
import type { Slide } from '../source/model.ts';

function isHidden({ properties: { values } }: Slide): boolean {
  return [values.visibility, values['data-visibility']].some((value) => /^\s*hidden\s*$/i.test(asText(value)));
}

/** Takes out `## Answers {visibility="hidden"}`, before anything on it can be numbered, cited or published. */
export function withoutHidden(slides: Slide[], traits: Traits, frontMatter: Values, report: Report): Slide[] {
  if (traits.omitsHiddenSlides) return slides.filter((slide) => !isHidden(slide));
  // There the property is reveal.js's own, which passes over the slide.
  if (asText(frontMatter.framework) === 'revealjs') return slides;
  for (const { place } of slides.filter(isHidden)) {
    report.notice(
      place,
      'This slide is marked hidden, but it is shown and published: only pandoc, Quarto and reveal-md decks leave it out.',
      'Write "dialect: quarto" in the front matter, or put the slide in a comment and set "notes: false".',
    );
  }
  return slides;
}
