// A presentation carries no fonts. Slides are set in those that any computer has before they are measured, so that
// lines break in PowerPoint where they did here.

const COMMON_FONTS = new Set([
  'Arial',
  'Calibri',
  'Cambria',
  'Comic Sans MS',
  'Consolas',
  'Courier New',
  'Georgia',
  'Impact',
  'Tahoma',
  'Times New Roman',
  'Trebuchet MS',
  'Verdana',
]);

const familiesOf = (list: string): string[] => list.split(',').map((name) => name.trim().replaceAll('"', ''));

/** The common font that stands for a CSS `font-family`. */
export function commonFont(list: string): string {
  const families = familiesOf(list);
  if (COMMON_FONTS.has(families[0] ?? '')) return families[0] as string;
  if (/mono|courier/i.test(list)) return 'Courier New';
  return families.includes('serif') || families.includes('ui-serif') ? 'Times New Roman' : 'Arial';
}

/** A `font-family` that asks for a common font. */
export function fontList(font: string): string {
  if (['Courier New', 'Consolas'].includes(font)) return `"${font}", monospace`;
  return `"${font}", ${['Times New Roman', 'Georgia', 'Cambria'].includes(font) ? 'serif' : 'sans-serif'}`;
}

/** `drawn` selects what becomes a picture, and so keeps its fonts. */
export function useCommonFonts(root: Element, drawn: string): void {
  // All is read before anything is written, or the browser would work out the styles again for each element.
  const found = [...root.querySelectorAll<HTMLElement>(`:not(:is(${drawn}) *)`)].map((element) => {
    const { fontFamily, display } = getComputedStyle(element);
    return { element, fontFamily, isInline: display === 'inline' };
  });
  for (const { element, fontFamily, isInline } of found) {
    const set = (name: string, value: string): void => element.style.setProperty(name, value, 'important');
    const isDrawn = element.matches(drawn);
    // An icon's font is drawn by a pseudo-element of an empty element.
    if (isDrawn || !element.textContent) set('font-family', fontFamily);
    else set('font-family', fontList(commonFont(fontFamily)));
    if (isDrawn) continue;
    // PowerPoint has none of these.
    if (isInline && element.textContent) set('padding-inline', '0');
    set('text-wrap-style', 'auto');
    set('hyphens', 'manual');
  }
}
