import { escapeHtml } from 'astro-lectern/widget';
import type { ParamReader } from './reader.ts';
import { valueTableHtml, type ValueTable } from './value-table.ts';
import { fill, type ChartWords } from './words.ts';

const MOST_DESCRIBED = 12;

interface Figure {
  kind: string;
  height: number;
  /** How many names stand one above another. The chart does not shrink past what they need. */
  rows: number;
  /** The HTML above the picture. */
  head: string;
  picture: string;
  /** The HTML below the picture. */
  foot?: string;
  /** The chart in words. */
  description: string;
  values: ValueTable;
}

export function listed(phrases: string[], words: ChartWords): string {
  const more = phrases.length - MOST_DESCRIBED;
  return phrases.slice(0, MOST_DESCRIBED).join('; ') + (more > 0 ? `; ${fill(words.andMore, { count: more })}` : '');
}

export function titleHtml(title: string): string {
  return title ? `<span class="plot-title">${escapeHtml(title)}</span>` : '';
}

function captionHtml(params: ParamReader): string {
  const [caption, source] = [params.text('caption'), params.text('source')];
  const parts = [
    caption && `<span>${escapeHtml(caption)}</span>`,
    source && `<span class="plot-source">${escapeHtml(fill(params.words.source, { source }))}</span>`,
  ];
  return caption || source ? `<div class="plot-caption" dir="auto">${parts.filter(Boolean).join(' ')}</div>` : '';
}

/** Only the marks stretch. The text around them is HTML, so it keeps its size in a column and on a phone. */
export function figureHtml(
  { kind, height, rows, head, picture, foot, description, values }: Figure,
  params: ParamReader,
): string {
  const isFluid = /^(100%|auto)$/.test(params.text('width') ?? '');
  const width = isFluid ? undefined : params.number('width', 100, 10_000);
  const style = `${width ? `width:${width}px;` : ''}--height:${params.number('height', 20, 10_000) ?? height}px;--rows:${rows}`;
  const label = (params.text('label') ?? '').trim().replace(/(?<=[\p{L}\d)])$/u, '.');
  return [
    // Starlight and Tailwind's typography leave alone what has these last two classes.
    `<div class="lectern-plot lectern-${kind} not-content not-prose" style="${style}" dir="ltr" data-pagefind-ignore>`,
    `<div class="plot-head">${head}</div>`,
    `<div class="plot-stage"><div class="plot-picture" role="img" aria-label="${escapeHtml(`${label} ${description}`.trim())}">${picture}</div></div>`,
    foot,
    captionHtml(params),
    valueTableHtml(values, params.words),
    '</div>',
  ].join('');
}
