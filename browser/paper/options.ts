import { element } from '../dom.ts';
import { word, wordsLocale } from '../words.ts';

/** Each option's values with their labels. The first is the default. */
const CHOICES = {
  slides: [
    ['3', '3'],
    ['1', '1'],
    ['2', '2'],
    ['4', '4'],
    ['6', '6'],
  ],
  paper: [
    ['a4', 'A4'],
    ['letter', 'Letter'],
  ],
  notes: [
    ['lines', 'Ruled lines'],
    ['speaker', 'Speaker’s notes'],
    ['none', 'None'],
  ],
} as const;
const LABELS = { slides: 'Slides a page', paper: 'Paper', notes: 'Notes' };

type Name = keyof typeof CHOICES;
export type HandoutOptions = { [Key in Name]: (typeof CHOICES)[Key][number][0] };

const NAMES = Object.keys(CHOICES) as Name[];

export function readOptions(): HandoutOptions {
  const query = new URLSearchParams(location.search);
  const chosen = NAMES.map((name) => {
    const choice = CHOICES[name].find(([value]) => value === query.get(name)?.toLowerCase()) ?? CHOICES[name][0];
    return [name, choice[0]];
  });
  return Object.fromEntries(chosen) as HandoutOptions;
}

function urlWith(name: string, value: string): string {
  const url = new URL(location.href);
  url.searchParams.set(name, value);
  return url.href;
}

function picker(name: Name, chosen: string): HTMLElement {
  const choices = name === 'slides' ? CHOICES[name].toSorted() : CHOICES[name];
  const options = choices.map(([value, label]) => new Option(word(label), value, false, value === chosen));
  const select = element('select', { name, onchange: () => location.replace(urlWith(name, select.value)) }, ...options);
  return element('label', {}, word(LABELS[name]), select);
}

/** The controls above the pages, which are not printed. */
export function toolbar(handout?: HandoutOptions): HTMLElement {
  const slides = new URL(location.href);
  for (const name of ['view', ...NAMES]) slides.searchParams.delete(name);
  return element(
    'nav',
    { className: 'paper-toolbar', ariaLabel: word('Printing'), ...wordsLocale() },
    element('a', { href: slides.href }, word('Back to the slides')),
    element(
      'a',
      { href: urlWith('view', handout ? 'print' : 'handout') },
      handout ? word('A slide a page') : word('Handout'),
    ),
    ...(handout ? NAMES.map((name) => picker(name, handout[name])) : []),
    element('button', { onclick: () => print() }, word('Print')),
  );
}
