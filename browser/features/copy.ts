import { element } from '../dom.ts';
import { word } from '../words.ts';

const CONFIRMATION_MS = 1500;

/** Gives each block of highlighted code a button that copies it. The widget's CSS draws the button. */
export function addCopyButtons(): void {
  for (const code of document.querySelectorAll('pre.hl:not(.hl-output)>code')) {
    const button = element('button', { className: 'hl-copy', title: word('Copy'), type: 'button' });
    button.onclick = async () => {
      try {
        await navigator.clipboard.writeText(code.textContent.trimEnd());
      } catch {
        // A page that came over plain http has no clipboard.
        getSelection()?.selectAllChildren(code);
        if (!document.execCommand('copy')) return;
      }
      button.title = word('Copied');
      button.dataset.copied = '';
      setTimeout(() => {
        button.title = word('Copy');
        delete button.dataset.copied;
      }, CONFIRMATION_MS);
    };
    code.after(button);
  }
}
