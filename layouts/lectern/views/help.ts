import { element, word } from 'astro-lectern/browser';
import { WHILE_READING, type Action } from '../player/keys.ts';
import { root, urlOfView, view } from '../player/slides.ts';
import { openDialog } from './dialog.ts';

const [FORWARD, BACK] = root.dir === 'rtl' ? ['←', '→'] : ['→', '←'];

const COMMANDS: [Action, label: string, ...keys: string[]][] = [
  ['next', 'Next', FORWARD, word('Space')],
  ['previous', 'Previous', BACK],
  ['first', 'First slide', word('Home')],
  ['last', 'Last slide', word('End')],
  ['goto', 'Go to slide', 'G'],
  ['overview', 'Overview', 'O'],
  ['search', 'Search', '/'],
  ['fullscreen', 'Full screen', 'F'],
  ['presenter', 'Presenter view', 'P'],
  ['blank', 'Blank screen', 'B'],
  ['pen', 'Pen', 'D'],
  ['pointer', 'Pointer', 'L'],
  ['erase', 'Erase drawing', 'C'],
  ['read', 'Reading view or slides', 'R'],
  ['theme', 'Light or dark', 'T'],
];

function isOffered(action: Action): boolean {
  if (action === 'search') return Boolean(document.querySelector('meta[name=lectern-search]'));
  if (view() === 'presenter') return action !== 'read' && action !== 'presenter';
  return view() !== 'read' || WHILE_READING.includes(action);
}

/** Lists the keys. Each row is also a button, for those who have no keyboard. */
export function openHelp(run: (action: Action) => void): void {
  const rows = COMMANDS.filter(([action]) => isOffered(action)).map(([action, label, ...keys]) => {
    const onclick = (): void => {
      dialog.close();
      run(action);
    };
    return element(
      'button',
      { onclick },
      word(label),
      element('span', {}, ...keys.map((key) => element('kbd', {}, key))),
    );
  });
  const links = [
    element('a', { href: urlOfView('print').href }, word('Print the slides')),
    element('a', { href: urlOfView('handout').href }, word('Print a handout')),
  ];
  const dialog = openDialog(
    word('Keys and commands'),
    element('div', { className: 'lectern-menu' }, ...rows, ...links),
  );
}
