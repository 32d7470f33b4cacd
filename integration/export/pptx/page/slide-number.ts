// A theme writes the slide's number, or a footer, as `::before` or `::after`, whose text cannot be measured. As an
// element it becomes text, and the slides of a deck can share one background.
import { commonFont, fontList } from './fonts.ts';
import { markTaken } from './marks.ts';
import { pseudoStyle, textOfContent } from './style.ts';

export const MARGIN_TEXT = 'pptx-margin';

export function writeMarginTexts(slides: HTMLElement[]): void {
  const found = slides.flatMap((slide) =>
    (['::before', '::after'] as const).flatMap((pseudo) => {
      const style = pseudoStyle(slide, pseudo);
      const text = style?.position === 'absolute' ? textOfContent(style.content) : undefined;
      if (!style || !text?.trim()) return [];
      const copy = Object.assign(document.createElement(MARGIN_TEXT), { textContent: text });
      copy.style.cssText = [...style].map((name) => `${name}:${style.getPropertyValue(name)}`).join(';');
      Object.assign(copy.style, { content: 'normal', textWrapMode: 'nowrap' });
      copy.style.fontFamily = fontList(commonFont(style.fontFamily));
      return [{ slide, pseudo, copy }];
    }),
  );
  for (const { slide, pseudo, copy } of found) {
    slide.append(copy);
    markTaken(slide, pseudo);
  }
}
