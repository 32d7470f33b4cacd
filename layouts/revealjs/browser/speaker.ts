import { element, word, wordsLocale } from 'astro-lectern/browser';
import type { NotesPlugin } from 'reveal.js/plugin/notes';
import { translateSpeakerView } from './translate.ts';

let plugin: Promise<NotesPlugin> | undefined;

/** reveal.js's notes plugin is large, so it loads on first use. */
function loadPlugin(): Promise<NotesPlugin> {
  return (plugin ??= import('reveal.js/plugin/notes').then(({ default: makePlugin }) => {
    const notes = makePlugin();
    Reveal.registerPlugin(notes);
    return notes;
  }));
}

export async function openSpeakerView(): Promise<void> {
  (await loadPlugin()).open();
  translateSpeakerView();
}

/** The speaker view is a pop-up, which a browser opens only on a click or a key. */
function offerSpeakerView(): void {
  const open = element('button', { onclick: openSpeakerView }, word('Open the speaker view'));
  const text = element('p', {}, word('The speaker view opens in a second window. Show this one to the audience.'));
  const form = element('form', { method: 'dialog' }, text, open, element('button', {}, word('Cancel')));
  const dialog = element(
    'dialog',
    { className: 'deck-offer', ...wordsLocale(), ariaLabel: word('Speaker view') },
    form,
  );
  document.body.append(dialog);
  dialog.showModal();
}

export function setUpSpeakerView(): void {
  // In one of the speaker view's own frames.
  if (Reveal.isSpeakerNotes()) return document.querySelector('.deck-menu')?.remove();
  Reveal.addKeyBinding({ keyCode: 83, key: 'S', description: word('Speaker view') }, () => void openSpeakerView());
  // After a reload, a speaker view that is still open calls for the plugin.
  addEventListener('message', ({ data }) => typeof data === 'string' && data.includes('reveal-notes') && loadPlugin());

  const url = new URL(location.href);
  if (url.searchParams.get('view') !== 'presenter') return;
  // The speaker view shows this URL in its frames.
  url.searchParams.set('view', 'slides');
  history.replaceState(null, '', url);
  offerSpeakerView();
}
