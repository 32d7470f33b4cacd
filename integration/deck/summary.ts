import type { RenderedSlides } from './slides.ts';
import type { Drawing } from './widgets/index.ts';
import type { LinePlace } from '../base/diagnostics.ts';

export interface OutlineItem extends LinePlace {
  num: number;
  id: string;
  title: string;
  level: number | undefined;
  generated: boolean;
  drawings?: Drawing[];
}

export interface DeckSummary {
  /** Every slide, generated ones too. */
  outline: OutlineItem[];
  widgets: string[];
}

/** The number that people are told, which is that of the last slide. A title slide has none, unless it is alone. */
export function slideCount({ outline }: Pick<DeckSummary, 'outline'>): number {
  return outline.at(-1)?.num || outline.length;
}

export function summarize({ slides, widgets }: RenderedSlides): DeckSummary {
  const outline = slides.map(({ payload: { num, id, title, level }, place, generated, drawings }) => ({
    num,
    id,
    title,
    level: level || undefined,
    ...place,
    generated: Boolean(generated),
    ...(drawings.length > 0 && { drawings }),
  }));
  // A copy, since a slice of a string keeps the whole deck in memory.
  return { outline: JSON.parse(JSON.stringify(outline)) as OutlineItem[], widgets: widgets.map(({ name }) => name) };
}
