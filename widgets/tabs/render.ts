import {
  addClass,
  asText,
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

/** Matches `<a href="#x">` and `</strong>`. */
const LINK_OR_BOLD_TAG = /<\/?(?:a|strong)(?:\s[^<>]*)?>/g;

/** A tab's opening heading, which labels it on paper. One with none gets its `title`, its id or its number. */
function labelOf(panel: HtmlElement, index: number, { word }: WidgetContext): HtmlElement {
  const first = childrenOf(panel).find(({ tagName }) => !/^(style|script|link)$/.test(tagName));
  if (first && /^h[1-6]$/.test(first.tagName)) return first;
  const id = getAttribute(panel, 'id')?.replace(/[-_]/g, ' ');
  const text = getAttribute(panel, 'data-label') || id || word('Tab {number}', { number: index + 1 });
  insertHtml(panel, `<p><strong>${escapeHtml(text.charAt(0).toUpperCase() + text.slice(1))}</strong></p>`, 0);
  return panel.childNodes[0] as HtmlElement;
}

/** The position of the part that has the class `active`, or else of the first. */
function activeIndex(parts: HtmlElement[]): number {
  const index = parts.findIndex((part) => hasClass(part, 'active'));
  return Math.max(0, index);
}

function buildTabs(set: HtmlElement, prefix: string, context: WidgetContext): void {
  const panels = childrenOf(set).filter((child) => hasClass(child, 'tab'));
  if (panels.length === 0) return;
  const labels = panels.map((panel, index) => labelOf(panel, index, context));
  const current = activeIndex(panels) || activeIndex(labels);
  const buttons = panels.map((panel, index) => {
    const label = labels[index] as HtmlElement;
    const tabId = `${prefix}-${index + 1}`;
    const id = getAttribute(panel, 'id') ?? `${tabId}-panel`;
    const isCurrent = index === current;
    addClass(label, 'tab-label');
    setAttributes(panel, { id, role: 'tabpanel', 'aria-labelledby': tabId, tabindex: '0' });
    if (isCurrent) setAttributes(panel, { 'data-current': '' });
    const state = `aria-selected="${isCurrent}" tabindex="${isCurrent ? 0 : -1}"`;
    const content = writeHtml(label).replace(LINK_OR_BOLD_TAG, '');
    return `<button type="button" role="tab" id="${escapeHtml(tabId)}" aria-controls="${escapeHtml(id)}" ${state}>${content}</button>`;
  });
  const list = `<div role="tablist" data-interactive data-pagefind-ignore>${buttons.join('')}</div>`;
  insertHtml(set, list, set.childNodes.indexOf(panels[0] as HtmlElement));
  setAttributes(set, { 'data-tabs': '' });
}

export function transform(html: string, slide: Values, context: WidgetContext): string {
  const root = parseHtml(html);
  const sets = descendantsOf(root).filter((element) => hasClass(element, 'panel-tabset'));
  sets.forEach((set, index) => buildTabs(set, `${asText(slide.id)}-tab-${index + 1}`, context));
  return writeHtml(root);
}
