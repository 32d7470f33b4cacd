// Browsers take a formula for a picture, and break a line on either side of it, even after "(" or before ",". No
// invisible character stops that in Safari, so the marks go into one unbreakable element with the formula.

const FORMULA_START = '<span class="math-inline">';
/** `(<span class="math-inline">…</math></span>),` It captures the marks before and after the formula. */
const PUNCTUATED = new RegExp(
  String.raw`([([{“‘„«¿¡（「『【]{0,3})${FORMULA_START}[^]*?(?:</math></span>|$)([)\]},.;:!?%…”’“»）」』】，。、；：！？،؛؟]{0,3})`,
  'g',
);

export function withJoinedPunctuation(html: string): string {
  if (!html.includes(FORMULA_START)) return html;
  return html.replace(PUNCTUATED, (all, before: string, after: string) =>
    before || after ? `<span class="math-joined">${all}</span>` : all,
  );
}
