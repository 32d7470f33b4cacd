import type { Token } from 'markdown-it';
import type { Slide } from '../../source/model.ts';

function wordsOf({ children }: Token): string {
  const words = (children ?? []).map(({ type, content }) => {
    if (type === 'hardbreak' || (type === 'html_inline' && /^<br/i.test(content))) return ' ';
    return ['text', 'code_inline', 'math'].includes(type) ? content : '';
  });
  return words.join('').replace(/\s+/g, ' ').trim();
}

/** A slide's first heading is its title in the outline. Each heading gets an id as on GitHub, for links such as `#why-tides`. */
export function nameHeadings(slides: Slide[]): void {
  const uses = new Map<string, number>();
  for (const { tokens, properties } of slides) {
    tokens.forEach((heading, index) => {
      if (heading.type !== 'heading_open') return;
      const words = wordsOf(tokens[index + 1] as Token);
      properties.values.title ??= words;
      const slug = words
        .toLowerCase()
        .replace(/[^\p{L}\p{N} _-]/gu, '')
        .replaceAll(' ', '-');
      const count = uses.get(slug) ?? 0;
      uses.set(slug, count + 1);
      // `slide-3` is the id of a slide.
      if (slug && !/^slide(-\d+)?$/.test(slug) && !heading.attrGet('id'))
        heading.attrSet('id', count ? `${slug}-${count}` : slug);
    });
  }
}
