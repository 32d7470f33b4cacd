import { asText } from '../../base/values.ts';
import type { DeckEntry } from '../../course/catalog.ts';
import { describeDeck, idOf } from '../../course/details.ts';
import type { Site } from '../../course/site.ts';
import type { CourseCards, DeckCard } from './decks.ts';

const known = new WeakMap<DeckEntry[], CourseCards>();

function cardOf(entry: DeckEntry): DeckCard {
  const [width = 0, height = 1] = asText(entry.frontMatter.aspect).split(/[:/x]/).map(Number);
  const aspect = width / height >= 0.25 && width / height <= 4 ? Number((width / height).toFixed(4)) : 1.7778;
  return { ...describeDeck(entry), id: idOf(entry), aspect };
}

export async function cardsOf(site: Site): Promise<CourseCards> {
  await site.knitTitles();
  const { route, dir } = site.settings.options;
  const cards = known.get(site.decks) ?? {
    route,
    dir,
    decks: site.decks.map(cardOf),
    drafts: site.catalog.decks.filter(({ draft }) => draft).map(cardOf),
  };
  known.set(site.decks, cards);
  return cards;
}
