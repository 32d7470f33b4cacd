// What `<Deck>` and `<DeckList>` make of a course. A deployed server runs this too, so it works on plain data.
import { fail, type Place, type Report } from '../../base/diagnostics.ts';
import { suggestion } from '../../base/text.ts';
import { asText, type Values } from '../../base/values.ts';
import type { DeckDetails } from '../../course/details.ts';
import { asPath } from '../course-names.ts';

export interface DeckCard extends DeckDetails {
  id: string;
  aspect: number;
}

export interface CourseCards {
  route: string;
  dir: string;
  decks: DeckCard[];
  /** The drafts that have no page. */
  drafts: DeckCard[];
}

export interface Frame {
  src: string;
  title: string;
  style: string;
}

export const slideOf = (params: Values): string => asText(params.slide).replace(/^#/, '');

export function findDeck(params: Values, course: CourseCards, all: CourseCards[], placeOf: () => Place): DeckCard {
  const id = asPath(params.id);
  const isWanted = (deck: DeckCard): boolean => deck.id === id;
  const found = course.decks.find(isWanted);
  if (found) return found;
  if (course.drafts.some(isWanted))
    fail(placeOf(), `The deck "${id}" is a draft, so it is not built.`, 'Remove its "draft: true", or this <Deck>.');
  const other = all.find(({ decks }) => decks.some(isWanted));
  if (other) fail(placeOf(), `The deck "${id}" is in another course.`, `Add course="${other.route}".`);
  const ids = course.decks.map((deck) => deck.id);
  const name = id.replace(/\.deck(\.\w+)?$/i, '');
  const inFolder = ids.find((known) => known === name || known.endsWith(`/${name}`));
  const hint = `${suggestion(inFolder ?? id, ids)}An id is the deck's path below the route, such as "week-01/intro".`;
  return fail(placeOf(), `There is no deck "${id}".`, hint);
}

export function frameOf({ url, title, aspect }: DeckCard, slide: string): Frame {
  return {
    src: `${url}?view=slides${slide && `#${encodeURIComponent(slide)}`}`,
    title: `Slides: ${title}`,
    style: `display:block;margin-block:1em;box-sizing:border-box;width:100%;height:auto;aspect-ratio:${aspect};border:1px solid #8885;border-radius:6px`,
  };
}

export function listDecks(
  params: Values,
  { decks, drafts }: CourseCards,
  report: Report,
  placeOf: () => Place,
): DeckCard[] {
  const [folder, tag] = [asPath(params.folder), asText(params.tag)];
  const isWanted = (deck: DeckCard): boolean =>
    (!folder || `${deck.folder.normalize()}/`.startsWith(`${folder}/`)) && (!tag || deck.tags.includes(tag));
  if ((folder || tag) && ![...decks, ...drafts].some(isWanted)) {
    const wanted = [folder && `is in the folder "${folder}"`, tag && `has the tag "${tag}"`].filter(Boolean);
    const known = decks.flatMap((deck) => (tag ? deck.tags : deck.folder));
    const hint = `${suggestion(tag || folder, known)}Check the spelling.`;
    report.warn(placeOf(), `No deck ${wanted.join(' and ')}, so this list is empty.`, hint);
  }
  return decks.filter(isWanted);
}
