import type { SlideText } from '../../../browser/search/match.ts';
import { decodeEntities, readTagAttributes, TAG_REST } from '../../base/html/tags.ts';
import type { OutlineItem } from '../../deck/summary.ts';
import { escapeHtml } from '../../base/text.ts';

// Every deck of every build passes through here, so this scans for the few tags that matter and builds no tree.
const RAW_TEXT = /^(script|style|textarea)$/;
const NOT_PROSE = /^(script|style|textarea|template|noscript|svg|math|button|select)$/;
const VOID = /^(area|br|col|embed|hr|img|input|link|meta|source|track|wbr)$/;
const NOTABLE = new RegExp(
  String.raw`<!--[^]*?(?:-->|$)|<(?=(?:script|style|textarea|template|noscript|svg|math|button|select|img)[\s>]|[a-z][^<>]*?(?:data-slide-num|data-pagefind-ignore|note))([a-z][\w-]*)(?![\w-])(${TAG_REST})>`,
  'gi',
);
const INLINE_TAG = /<\/?(?:span|strong|em|code|a|b|i|u|s|mark|del|ins|small|kbd|abbr|font|wbr)(?:\s[^<>]*)?>/gi;
const ANY_TAG = new RegExp(String.raw`</?[a-z]${TAG_REST}>`, 'gi');

/** The index after the end tag of the element whose start tag ends at `from`. */
function endOf(html: string, name: string, from: number): number {
  const tags = new RegExp(String.raw`<(/${RAW_TEXT.test(name) ? '' : '?'})${name}(?=[\s>])[^<>]*>`, 'gi');
  tags.lastIndex = from;
  for (let depth = 1, tag = tags.exec(html); tag; tag = tags.exec(html)) {
    depth += tag[1] ? -1 : tag[0].endsWith('/>') ? 0 : 1;
    if (depth === 0) return tags.lastIndex;
  }
  return html.length;
}

function isLeftOut(name: string, attributes: Map<string, string>): boolean {
  const classes = attributes.get('class')?.split(/\s+/) ?? [];
  const isNotes = classes.includes('notes') || (name === 'aside' && classes.includes('note'));
  const isHiddenSlide = attributes.get('data-visibility') === 'hidden';
  return isNotes || isHiddenSlide || classes.includes('footnote-ref') || attributes.has('data-pagefind-ignore');
}

function plainText(html: string): string {
  const text = decodeEntities(html.replace(INLINE_TAG, '').replace(ANY_TAG, ' '));
  return text
    .replace(/\s{2,}|[^\S ]/g, ' ')
    .trim()
    .normalize();
}

/** A short formula with nothing raised, lowered or stacked reads well as text. Any other would be a jumble. */
function formulaText(mathml: string): string {
  const isFlat = mathml.length < 400 && !/<(?!\/|(?:mi|mn|mo|mrow|mtext|mspace)[\s>])/.test(mathml);
  return isFlat ? mathml.replace(/<[^<>]*>|[\u2061-\u2064]/g, '') : '[…]';
}

/** Each slide's HTML by its id, without the parts that are not to be found. */
function visibleHtml(html: string): Map<string, string> {
  const slides = new Map<string, string>();
  let slide = { id: '', end: 0 };
  let from = 0;
  const keep = (to: number, standIn = ''): void => {
    if (from >= slide.end) return;
    const kept = to < slide.end ? html.slice(from, to) + standIn : html.slice(from, slide.end);
    slides.set(slide.id, slides.get(slide.id) + kept);
  };
  NOTABLE.lastIndex = 0;
  for (let tag = NOTABLE.exec(html); tag; tag = NOTABLE.exec(html)) {
    const [written, anyCase = '', rest = ''] = tag;
    const name = anyCase.toLowerCase();
    const inside = NOTABLE.lastIndex;
    const attributes = NOT_PROSE.test(name) ? undefined : readTagAttributes(rest);
    const isSkipped = !attributes || isLeftOut(name, attributes);
    const isEmpty = VOID.test(name) || (/^(svg|math)$/.test(name) && written.endsWith('/>'));
    const next = isSkipped && !isEmpty ? endOf(html, name, inside) : inside;
    const alt = isSkipped ? '' : escapeHtml(attributes.get('alt') ?? '');
    keep(tag.index, name === 'math' ? formulaText(html.slice(inside, next)) : ` ${alt} `);
    if (!isSkipped && attributes.has('data-slide-num')) {
      slide = { id: attributes.get('id') ?? '', end: endOf(html, name, inside) };
      slides.set(slide.id, '');
    }
    NOTABLE.lastIndex = from = next;
  }
  keep(html.length);
  return slides;
}

/** The words that a reader sees on each slide of a page: no speaker notes, quiz answers, markup or drawings. */
export function slideTexts(html: string, outline: OutlineItem[]): SlideText[] {
  const visible = visibleHtml(html);
  return outline.flatMap(({ id, num, title }) => {
    const content = visible.get(id);
    if (content === undefined) return [];
    const heading = title ? /<h[1-6][\s>][^]*?(?:<\/h[1-6]>|$)/i.exec(content)?.[0] : undefined;
    return [
      { id, num, title: plainText(heading ?? ''), text: plainText(heading ? content.replace(heading, ' ') : content) },
    ];
  });
}
