import {
  childrenOf,
  descendantsOf,
  escapeHtml,
  getAttribute,
  hasClass,
  insertHtml,
  parseHtml,
  setAttributes,
  writeHtml,
  type HtmlElement,
  type Values,
  type WidgetContext,
} from 'astro-lectern/widget';

const has = (attribute: string) => (element: HtmlElement) => getAttribute(element, attribute) !== undefined;

function controls(names: string[], current: number, word: WidgetContext['word']): string {
  const arrow = (step: number, name: string): string =>
    `<button type="button" data-step="${step}" aria-label="${escapeHtml(name)}"></button>`;
  const dots = names.map(
    (name, index) =>
      `<button type="button" aria-label="${escapeHtml(word('Show {item}', { item: name }))}" aria-current="${index === current}"></button>`,
  );
  return `<div data-controls>${arrow(-1, word('Previous item'))}${dots.join('')}${arrow(1, word('Next item'))}</div>`;
}

export function transform(html: string, _slide: Values, { warn, word }: WidgetContext): string {
  const root = parseHtml(html);
  for (const carousel of descendantsOf(root).filter(has('data-carousel'))) {
    const list = descendantsOf(carousel).find(has('data-items'));
    if (!list) continue;
    const items = childrenOf(list);
    if (items.length === 0)
      warn('This carousel has no items.', 'Start each with a line such as *** {img: plot.png, alt: What it shows}.');
    const active = items.findIndex((item) => hasClass(item, 'active'));
    const current = Math.max(0, active);
    const names = items.map((item, index) => {
      const name = word('{number} of {total}', { number: index + 1, total: items.length });
      setAttributes(item, { role: 'group', 'aria-roledescription': word('item'), 'aria-label': name });
      if (index === current) setAttributes(item, { 'data-current': '' });
      return name;
    });
    if (items.length > 1) insertHtml(carousel, controls(names, current, word));
  }
  return writeHtml(root);
}
