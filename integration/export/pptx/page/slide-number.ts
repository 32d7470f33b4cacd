// A theme writes the slide's number, or a footer, as `::before` or `::after`, whose text cannot be measured. As an
// element it becomes text, and the slides of a deck can share one background.
import { commonFont, fontList } from './fonts.ts';
import { markTaken } from './marks.ts';
import { pseudoStyle, textOfContent } from './style.ts';

const MARGIN_TEXT = 'pptx-margin';
/** Selects text that is never a slide's main one. */
export const IN_MARGIN = `${MARGIN_TEXT}, .slide-header, .slide-footer`;

export function writeMarginTexts(slides: HTMLElement[]): void {
  const hosts = slides.flatMap((slide) => [
    slide,
    ...slide.querySelectorAll(':scope > :is(.slide-header, .slide-footer)'),
  ]);
  const found = hosts.flatMap((host) =>
    (['::before', '::after'] as const).flatMap((pseudo) => {
      const style = pseudoStyle(host, pseudo);
      const isApart = style?.position === 'absolute' || host.matches('.slide-header, .slide-footer');
      const text = style && isApart ? textOfContent(style.content) : undefined;
      if (!style || !text?.trim()) return [];
      const copy = Object.assign(document.createElement(MARGIN_TEXT), { textContent: text });
      copy.style.cssText = [...style].map((name) => `${name}:${style.getPropertyValue(name)}`).join(';');
      Object.assign(copy.style, { content: 'normal', textWrapMode: 'nowrap' });
      copy.style.fontFamily = fontList(commonFont(style.fontFamily));
      return [{ host, pseudo, copy }];
    }),
  );
  for (const { host, pseudo, copy } of found) {
    host[pseudo === '::before' ? 'prepend' : 'append'](copy);
    markTaken(host, `replaced${pseudo}`);
  }
}
