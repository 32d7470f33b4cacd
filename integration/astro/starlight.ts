import { getAttribute, hasClass, type Element } from '../base/html/tree.ts';
import { escapeHtml } from '../base/text.ts';
import { elementsOf } from './policy/inline-code.ts';

function markFor(element: Element, title: string): string {
  const isNotes = hasClass(element, 'notes') || (element.tagName === 'aside' && hasClass(element, 'note'));
  const isHidden = getAttribute(element, 'data-visibility') === 'hidden';
  if (isNotes || isHidden || element.tagName === 'math') return ' data-pagefind-ignore';
  if (getAttribute(element, 'data-slide-num') !== undefined) return ' data-pagefind-body';
  return element.tagName === 'title' && element.parentNode?.nodeName === 'head'
    ? ` data-pagefind-meta="title:${escapeHtml(title)}"`
    : '';
}

/** Starlight's search reads only what is marked for it. This marks a deck's slides, but not their notes. */
export function markForStarlight(html: string, title: string): string {
  let [result, from] = ['', 0];
  for (const element of elementsOf(html)) {
    const start = element.sourceCodeLocation?.startOffset ?? -1;
    const mark = start < from ? '' : markFor(element, title);
    if (!mark) continue;
    const afterName = start + 1 + element.tagName.length;
    result += html.slice(from, afterName) + mark;
    from = afterName;
  }
  return result + html.slice(from);
}
