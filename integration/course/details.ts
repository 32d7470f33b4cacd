import { asList, asText, type Values } from '../base/values.ts';
import type { DeckEntry } from './catalog.ts';
import type { Site } from './site.ts';

/** What a user's own page shows of a deck. */
export interface DeckDetails {
  url: string;
  folder: string;
  title: string;
  subtitle: string | undefined;
  description: string | undefined;
  date: string | undefined;
  authors: string[];
  tags: string[];
  draft: boolean;
}

/** A deck's name in `<Deck>` and in the collection. */
export function idOf({ slug }: DeckEntry): string {
  return slug || 'index';
}

export function describeDeck({ href, folder, title, draft, plain, frontMatter }: DeckEntry): DeckDetails {
  const { subtitle, authors } = plain;
  const { description, date, tags } = frontMatter;
  return {
    url: href,
    folder,
    title,
    subtitle: subtitle || undefined,
    description: asText(description) || subtitle || undefined,
    date: asText(date) || undefined,
    authors,
    tags: asList(tags),
    draft,
  };
}

export interface DeckRecord {
  id: string;
  filePath: string;
  data: Values;
}

/** The entries of the collection. Only a deck that has changed is read again. */
export async function recordsOf(site: Site): Promise<DeckRecord[]> {
  await site.knitTitles();
  const records: DeckRecord[] = [];
  for (const [position, entry] of site.decks.entries()) {
    const { outline, widgets } = await site.summary(entry);
    const written = outline
      .filter(({ generated }) => !generated)
      .map(({ num, id, title, level }) => ({ num, id, title, level }));
    const data = { ...describeDeck(entry), position, outline: written, widgets, frontMatter: entry.frontMatter };
    records.push({ id: idOf(entry), filePath: site.project.display(entry.file), data });
  }
  return records;
}
