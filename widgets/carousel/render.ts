import type { WidgetContext } from '../../integration/deck/widgets/contract.ts';
import * as tree from '../../integration/base/html/tree.ts';
import type { Values } from '../../integration/base/values.ts';
import { activeIndex, insertHtml, parse, setAttributes, withAttribute } from '../common/markup.ts';

function controls(names: string[], current: number): string {
  const arrow = (step: number, name: string): string =>
    `<button type="button" data-step="${step}" aria-label="${name}"></button>`;
  const dots = names.map(
    (name, index) => `<button type="button" aria-label="Show ${name}" aria-current="${index === current}"></button>`,
  );
  return `<div data-controls>${arrow(-1, 'Previous item')}${dots.join('')}${arrow(1, 'Next item')}</div>`;
}

export function transform(html: string, _slide: Values, { warn }: WidgetContext): string {
  const root = parse(html);
  for (const carousel of withAttribute(root, 'data-carousel')) {
    const [list] = withAttribute(carousel, 'data-items');
    if (!list) continue;
    const items = tree.childrenOf(list);
    if (items.length === 0)
      warn('This carousel has no items.', 'Start each with a line such as *** {img: plot.png, alt: What it shows}.');
    const current = activeIndex(items);
    const names = items.map((item, index) => {
      const name = `${index + 1} of ${items.length}`;
      setAttributes(item, { role: 'group', 'aria-roledescription': 'item', 'aria-label': name });
      if (index === current) tree.setAttribute(item, 'data-current', '');
      return name;
    });
    if (items.length > 1) insertHtml(carousel, controls(names, current));
  }
  return tree.writeHtml(root);
}
