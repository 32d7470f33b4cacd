import { element, word } from 'astro-lectern/browser';
import { go } from '../player/position.ts';
import { labelOf, numberOf, slides, titleOf } from '../player/slides.ts';
import { openDialog } from './dialog.ts';

/** Lists the slides, narrowed by a number or by words of a title. Enter takes the first. */
export function openGoTo(): void {
  const choices = slides.map((slide, index) => {
    const [number, title] = [numberOf(slide), titleOf(slide)];
    const onclick = (): void => {
      dialog.close();
      go(index);
    };
    const button = element('button', { onclick }, element('b', {}, labelOf(slide)), ' ', element('bdi', {}, title));
    return { number, title: title.toLowerCase(), button };
  });
  const list = element('div', { className: 'lectern-choices' }, ...choices.map(({ button }) => button));
  const input = element('input', {
    ariaLabel: word('Number or title'),
    placeholder: word('Number or title'),
    autofocus: true,
  });
  input.oninput = () => {
    const query = input.value.trim().toLowerCase();
    const found = new Set([
      ...choices.filter(({ number }) => number.startsWith(query)),
      ...choices.filter(({ title }) => title.includes(query)),
    ]);
    list.replaceChildren(...[...found].map(({ button }) => button));
    if (found.size === 0) list.append(element('p', { role: 'status' }, word('No slide has that number or title.')));
  };

  const dialog = openDialog(word('Go to slide'), input, list);
  dialog.onkeydown = (event) => {
    const stops = [input, ...list.querySelectorAll('button')];
    const at = stops.indexOf(event.target as HTMLInputElement);
    if (event.key === 'Enter' && at === 0) stops[1]?.click();
    else if (event.key === 'ArrowDown') stops[at + 1]?.focus();
    else if (event.key === 'ArrowUp') stops[at - 1]?.focus();
    else return;
    event.preventDefault();
  };
}
