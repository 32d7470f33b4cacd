import { element, word, wordsLocale } from 'astro-lectern/browser';
import { send } from '../player/peers.ts';
import { onMove } from '../player/position.ts';
import { stage, view } from '../player/slides.ts';
import css from './blank.css?inline';
import { addViewStyle } from './style.ts';

const cover = element(
  'div',
  { className: 'lectern-blank lectern-tool', role: 'status', ...wordsLocale(), onclick: toggleBlank },
  element('span', {}, word('The screen is blank')),
);

export function setBlank(isOn: boolean): void {
  if (!isOn) cover.remove();
  else (view() === 'presenter' ? stage : document.body).append(cover);
}

export function toggleBlank(): void {
  setBlank(!cover.isConnected);
  send({ type: 'blank', isOn: cover.isConnected });
}

addViewStyle(css);
onMove(() => setBlank(false));
addEventListener('keydown', ({ key }) => key === 'Escape' && cover.isConnected && toggleBlank());
