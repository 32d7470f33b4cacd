// A link to `#/high-water` or `#high-water` leads to the slide "High water", as it does with pandoc's ids for headings.
import type { Token } from 'markdown-it';
import { asText } from '../../../base/values.ts';
import type { Slide } from '../../source/model.ts';
import { isInvisible, tokenListsOf } from '../../source/tokens.ts';
import { automaticId } from '../shared/heading-ids.ts';

function idOfTitle({ tokens }: Slide): string {
  const start = tokens.findIndex((token) => !isInvisible(token));
  return tokens[start]?.type === 'heading_open' ? automaticId(tokens[start + 1]) : '';
}

/** A slide gets the id only if a link asks for it, so that the addresses of the others stay as they are. */
export function resolveSlideLinks(slides: Slide[]): void {
  const links: Token[] = slides
    .flatMap(tokenListsOf)
    .flat()
    .flatMap(({ children }) => children ?? [])
    .filter((token) => token.type === 'link_open' && /^#\/?\D/.test(asText(token.attrGet('href'))));
  if (links.length === 0) return;
  for (const link of links)
    link.attrSet(
      'href',
      asText(link.attrGet('href'))
        .replace(/^#\/(?=\D)/, '#')
        .replace(/^#title-slide$/, '#slide-0'),
    );
  const wanted = new Set(links.map((link) => link.attrGet('href')));
  const taken = new Set(slides.map(({ properties }) => properties.id));
  const repeats = new Map<string, number>();
  for (const slide of slides.filter(({ properties }) => !properties.id)) {
    const base = idOfTitle(slide) || 'section';
    const count = repeats.get(base) ?? Number(taken.has(base));
    repeats.set(base, count + 1);
    const id = count ? `${base}-${count}` : base;
    if (wanted.has(`#${encodeURI(id)}`) && !taken.has(id)) slide.properties.id = id;
  }
}
