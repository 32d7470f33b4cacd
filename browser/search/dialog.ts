import { attachSearch } from './panel.ts';
import { element } from './results.ts';
import { word, wordsLocale } from '../words.ts';

/** Goes back to the search's own rules, so that a deck's rules for its links and buttons do not reach the dialog. */
const GUARD = '@layer search-guard{dialog.lectern-search,dialog.lectern-search *{all:revert-layer!important}}';

let dialog: HTMLDialogElement | undefined;

function makeDialog(): HTMLDialogElement {
  const label = word('Search all slides');
  const input = element('input', { type: 'search', 'aria-label': label, placeholder: label, autocomplete: 'off' });
  const close = element('button', { type: 'button' }, word('Close'));
  const panel = element('div', {});
  const made = element(
    'dialog',
    { class: 'lectern-search', 'aria-label': word('Search'), ...wordsLocale(), 'data-interactive': '' },
    element('div', { role: 'search' }, input, close),
    panel,
  );
  attachSearch(input, panel, (css) => `@layer search{${css}}${GUARD}`);
  const dismiss = (): void => {
    made.close();
    // It would keep the focus until the next frame, and swallow a key pressed before then.
    made.querySelector<HTMLElement>(':focus')?.blur();
  };
  made.addEventListener('click', ({ target }) => {
    // A click on the backdrop has the dialog itself as its target.
    if (target === made || target === close || (target as Element).closest('a')) dismiss();
  });
  made.addEventListener('keydown', (event) => {
    // No key here is a command to the player. Escape closes at once, where a search box would first empty itself.
    event.stopPropagation();
    if (event.key !== 'Escape' || event.isComposing) return;
    event.preventDefault();
    dismiss();
  });
  return document.body.appendChild(made);
}

export function showDialog(): void {
  dialog ??= makeDialog();
  if (!dialog.open) dialog.showModal();
  dialog.querySelector('input')?.select();
}
