import { element, word, wordsLocale } from 'astro-lectern/browser';
import css from './dialog.css?inline';
import { addViewStyle } from './style.ts';

addViewStyle(css);

/** Opens a modal dialog, which leaves the page when it closes. */
export function openDialog(title: string, ...content: Node[]): HTMLDialogElement {
  const close = element('button', { ariaLabel: word('Close'), onclick: () => dialog.close() }, '×');
  const header = element('div', { className: 'lectern-dialog-title' }, element('h2', {}, title), close);
  const body = element('div', {}, header, ...content);
  const dialog = element(
    'dialog',
    { className: 'lectern-dialog lectern-tool', ariaLabel: title, ...wordsLocale() },
    body,
  );
  dialog.onclose = () => dialog.remove();
  dialog.addEventListener('click', ({ target }) => target === dialog && dialog.close());
  document.body.append(dialog);
  dialog.showModal();
  return dialog;
}
