import { go, onMove, position } from './position.ts';
import { view } from './slides.ts';

/** A point on the slide, in its own pixels. */
export type Point = [x: number, y: number];

export type Message =
  | { type: 'hello' }
  | { type: 'move'; index: number; step: number }
  | { type: 'blank'; isOn: boolean }
  | { type: 'ink'; index: number; point: Point; starts: boolean }
  | { type: 'pointer'; point?: Point }
  | { type: 'erase'; index: number };

/** Names this deck's channel, and its drawings in the browser's storage. */
export const deckKey = `lectern:${location.pathname.replace(/\/(index\.html)?$/, '')}`;

export function storedInk(): string | null {
  try {
    return localStorage.getItem(deckKey);
  } catch {
    return null; // Storage may be forbidden.
  }
}

const channel = new BroadcastChannel(deckKey);
const isPresenter = view() === 'presenter';

/** Tells the other window. Only a presenter and an audience listen to each other, never two ordinary tabs. */
export function send(message: Message): void {
  if (view() !== 'read') channel.postMessage([isPresenter, message]);
}

const sendPosition = (): void => send({ type: 'move', ...position });

export function keepInStep(): void {
  channel.onmessage = async ({ data: [isFromPresenter, message] }: MessageEvent<[boolean, Message]>) => {
    if (isFromPresenter === isPresenter || view() === 'read') return;
    if (message.type === 'hello') sendPosition();
    else if (message.type === 'move') go(message.index, message.step, 'peer');
    else if (message.type === 'blank') (await import('../views/blank.ts')).setBlank(message.isOn);
    else (await import('../views/pen.ts')).draw(message);
  };
  onMove((_slide, _left, cause) => cause === 'peer' || sendPosition());
  // A window that opens at no particular slide joins the other where it is.
  if (!location.hash) send({ type: 'hello' });
}
