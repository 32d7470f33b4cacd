import * as tree from '../../integration/base/html/tree.ts';
import type { Element } from '../../integration/base/html/tree.ts';
import { escapeHtml } from '../../integration/base/text.ts';
import { asText, type Values } from '../../integration/base/values.ts';
import { activeIndex, insertHtml, parse, setAttributes, withClass } from '../common/markup.ts';

/** A tab's opening heading, which labels it on paper. One with none gets its `title`, its id or its number. */
function labelOf(panel: Element, index: number): Element {
  const first = tree.childrenOf(panel).find(({ tagName }) => !/^(style|script|link)$/.test(tagName));
  if (first && /^h[1-6]$/.test(first.tagName)) return first;
  const id = tree.getAttribute(panel, 'id')?.replace(/[-_]/g, ' ');
  const text = tree.getAttribute(panel, 'data-label') || id || `Tab ${index + 1}`;
  insertHtml(panel, `<p><strong>${escapeHtml(text.charAt(0).toUpperCase() + text.slice(1))}</strong></p>`, 0);
  return panel.childNodes[0] as Element;
}

function buildTabs(set: Element, prefix: string): void {
  const panels = tree.childrenOf(set).filter((child) => tree.hasClass(child, 'tab'));
  if (panels.length === 0) return;
  const labels = panels.map(labelOf);
  const current = activeIndex(panels) || activeIndex(labels);
  const buttons = panels.map((panel, index) => {
    const label = labels[index] as Element;
    const tabId = `${prefix}-${index + 1}`;
    const id = tree.getAttribute(panel, 'id') ?? `${tabId}-panel`;
    const isCurrent = index === current;
    tree.addClass(label, 'tab-label');
    setAttributes(panel, { id, role: 'tabpanel', 'aria-labelledby': tabId, tabindex: '0' });
    if (isCurrent) tree.setAttribute(panel, 'data-current', '');
    const state = `aria-selected="${isCurrent}" tabindex="${isCurrent ? 0 : -1}"`;
    const content = tree.writeHtml(label).replace(/<\/?(?:a|strong)(?:\s[^<>]*)?>/g, '');
    return `<button type="button" role="tab" id="${escapeHtml(tabId)}" aria-controls="${escapeHtml(id)}" ${state}>${content}</button>`;
  });
  const list = `<div role="tablist" data-interactive data-pagefind-ignore>${buttons.join('')}</div>`;
  insertHtml(set, list, set.childNodes.indexOf(panels[0] as Element));
  tree.setAttribute(set, 'data-tabs', '');
}

export function transform(html: string, slide: Values): string {
  const root = parse(html);
  withClass(root, 'panel-tabset').forEach((set, index) => buildTabs(set, `${asText(slide.id)}-tab-${index + 1}`));
  return tree.writeHtml(root);
}
