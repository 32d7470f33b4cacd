import { addStyle } from '../dom.ts';
import { findDecks } from './engine.ts';
import { readQuery, type DeckHit } from './match.ts';
import css from './search.css?inline';
import { deckSection, element } from './results.ts';
import { word } from '../words.ts';

const DECKS_A_PAGE = 10;
const TYPING_PAUSE = 120;

function summary(decks: DeckHit[], hasMore: boolean, written: string): string {
  if (decks.length === 0) return word('No slides match “{query}”.', { query: written });
  const slides = word('{count} slide(s)', { count: decks.reduce((sum, deck) => sum + deck.slides.length, 0) });
  return word(hasMore ? '{slides} in the first {count} decks' : '{slides} in {count} deck(s)', {
    slides,
    count: decks.length,
  });
}

/** The arrow keys move between the box and the results. */
function moveFocus(event: KeyboardEvent, input: HTMLInputElement, results: HTMLElement): void {
  const step = Number(event.key === 'ArrowDown') - Number(event.key === 'ArrowUp');
  if (!step || event.isComposing) return;
  const stops = [input, ...results.querySelectorAll<HTMLElement>('a, button')];
  event.preventDefault();
  stops[stops.indexOf(event.target as HTMLElement) + step]?.focus();
}

/** Shows in `panel` the slides that match what is typed in `input`. */
export function attachSearch(
  input: HTMLInputElement,
  panel: HTMLElement,
  wrapCss = (text: string): string => text,
): void {
  const status = element('p', { role: 'status' });
  const results = element('div', {});
  addStyle(wrapCss(css));
  panel.classList.add('lectern-results');
  panel.append(status, results);
  let latest = 0;
  let timer: number | undefined;
  let answered = '';

  async function search(): Promise<void> {
    clearTimeout(timer);
    const turn = ++latest;
    const written = input.value.trim();
    const query = readQuery(written);
    const source = findDecks(query);
    const found: DeckHit[] = [];
    const more = element('button', { type: 'button' }, word('Show more decks'));

    async function show(from: number): Promise<void> {
      const to = from + DECKS_A_PAGE;
      // One beyond the page tells whether there are more.
      while (query.terms.length > 0 && found.length <= to && turn === latest) {
        const { value } = await source.next();
        if (!value) break;
        found.push(value);
      }
      if (turn !== latest) return;
      const sections = found.slice(from, to).map(deckSection);
      if (from === 0) results.replaceChildren();
      results.append(...sections, more);
      if (from > 0) sections[0]?.querySelector('a')?.focus();
      if (found.length <= to) more.remove();
      more.onclick = () => {
        more.onclick = null;
        show(to).catch(fail);
      };
      status.textContent = written && summary(found.slice(0, to), found.length > to, written);
      answered = written;
    }

    function fail(): void {
      if (turn !== latest) return;
      results.replaceChildren();
      status.textContent = word('The search index could not be loaded. Check your connection, or reload the page.');
    }

    if (written && !status.textContent) status.textContent = word('Searching…');
    await show(0).catch(fail);
  }

  input.addEventListener('input', () => {
    clearTimeout(timer);
    timer = window.setTimeout(search, TYPING_PAUSE);
  });
  input.addEventListener('keydown', async (event) => {
    if (event.key !== 'Enter' || event.isComposing) return;
    event.preventDefault();
    const written = input.value.trim();
    if (answered !== written) await search();
    if (answered === written) results.querySelector('a')?.click();
  });
  for (const part of [input, panel]) part.addEventListener('keydown', (event) => moveFocus(event, input, results));
  if (input.value) void search();
}
