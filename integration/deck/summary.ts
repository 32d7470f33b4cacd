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

/** A slice of a string would keep the whole deck in memory. Joining makes the engine copy it. */
const copyOf = (text: string): string => ` ${text}`.slice(1);

export function summarize({ slides, widgets }: RenderedSlides): DeckSummary {
  const outline = slides.map(({ payload: { num, id, title, level }, place, generated, drawings }) => ({
    num,
    id: copyOf(id),
    title: copyOf(title),
    level: level || undefined,
    file: place.file,
    line: place.line,
    generated: Boolean(generated),
    ...(drawings.length > 0 && { drawings }),
  }));
  return { outline, widgets: widgets.map(({ name }) => name) };
}
