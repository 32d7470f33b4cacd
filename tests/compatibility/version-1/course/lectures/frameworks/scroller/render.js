export function setup({ page }) {
  return { head: `<meta name="scroller" content="${page.accent} ${page.term}">` };
}
