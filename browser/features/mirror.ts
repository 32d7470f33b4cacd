// Keeps the videos, tabs, carousels, quizzes and other controls of the presenter's and the audience's window alike.
// Each message holds the state of one control, so it does no harm to get one twice.
import { mountIslands } from '../mount.ts';
import { isReading, type Deck } from './deck.ts';
import { play } from './play.ts';

type State = boolean | string | MediaState;
interface MediaState {
  paused: boolean;
  currentTime: number;
  playbackRate: number;
  volume: number;
}
/** A window that has just opened says hello, and is told of the slides that have been worked on. */
type Message = 'hello' | { slide: number; states: [index: number, state: State][] };

const CHOICES = '[role=tab], [data-carousel] [aria-current]';
const CONTROLS = `video, audio, details, select, textarea, input:not([type=password], [type=file], [type=hidden]), form[data-quiz], ${CHOICES}`;
const GESTURES = ['click', 'keyup', 'input', 'pointerup'];
const MEDIA_EVENTS = ['play', 'pause', 'seeked', 'ratechange', 'volumechange'];
/** Closer than this, a jump would be more disturbing than the difference. */
const DRIFT_SECONDS = 0.4;

const isMedia = (control: unknown): control is HTMLMediaElement => control instanceof HTMLMediaElement;
const isTicked = (control: Element): control is HTMLInputElement => control.matches('[type=radio], [type=checkbox]');

/** A quiz comes after its own fields, because it is marked by what they hold. */
function controlsOf(slide: HTMLElement): HTMLElement[] {
  const all = [...slide.querySelectorAll<HTMLElement>(CONTROLS)];
  const rank = (control: Element): number => (control.matches('details') ? 2 : Number(control.matches('form')));
  return all.sort((a, b) => rank(a) - rank(b));
}

function stateOf(control: HTMLElement): State {
  if (isMedia(control)) {
    const { paused, currentTime, playbackRate, volume } = control;
    return { paused, currentTime, playbackRate, volume };
  }
  if (control instanceof HTMLDetailsElement) return control.open;
  if (control instanceof HTMLFormElement) return control.dataset.verdict ?? '';
  if (control.matches(CHOICES)) return control.matches('[aria-selected=true], [aria-current=true]');
  return isTicked(control) ? control.checked : (control as HTMLInputElement).value;
}

/** The events that following the other window will cause. They are not sent back to it. */
const echoes = new WeakMap<HTMLMediaElement, Set<string>>();

function setMedia(media: HTMLMediaElement, { paused, currentTime, playbackRate, volume }: MediaState): void {
  const expected = echoes.get(media) ?? new Set();
  echoes.set(media, expected);
  if (Math.abs(media.currentTime - currentTime) > (paused ? 0.01 : DRIFT_SECONDS)) {
    expected.add('seeked');
    media.currentTime = currentTime;
  }
  if (media.playbackRate !== playbackRate) expected.add('ratechange');
  if (media.volume !== volume) expected.add('volumechange');
  Object.assign(media, { playbackRate, volume });
  if (media.paused === paused) return;
  expected.add(paused ? 'pause' : 'play');
  if (paused) media.pause();
  else void play(media);
}

function setState(control: HTMLElement, state: State): void {
  if (isMedia(control)) return setMedia(control, state as MediaState);
  if (stateOf(control) === state) return;
  if (control instanceof HTMLDetailsElement) control.open = state as boolean;
  else if (control instanceof HTMLFormElement) {
    // A quiz takes its marks off at any input.
    if (state) control.requestSubmit();
    else control.dispatchEvent(new Event('input'));
  } else if (control.matches(CHOICES)) {
    if (state) control.click();
    control.blur();
  } else {
    Object.assign(control, isTicked(control) ? { checked: state } : { value: state });
    for (const type of ['input', 'change']) control.dispatchEvent(new Event(type, { bubbles: true }));
  }
}

export function mirror({ slides, isPresenter = false }: Deck): void {
  const channel = new BroadcastChannel(`lectern-controls:${location.pathname.replace(/\/(index\.html)?$/, '')}`);
  const workedOn = new Set<HTMLElement>();
  const post = (message: Message): unknown => isReading() || channel.postMessage([isPresenter, message]);
  const send = (slide: HTMLElement, isWanted: (control: HTMLElement) => boolean): void => {
    workedOn.add(slide);
    const states = controlsOf(slide).flatMap((control, index): [number, State][] =>
      isWanted(control) ? [[index, stateOf(control)]] : [],
    );
    if (states.length) post({ slide: slides.indexOf(slide), states });
  };

  const onEvent = ({ target, type, isTrusted }: Event): void => {
    const slide = slides.find((one) => one.contains(target as Node));
    if (!slide || !isTrusted) return;
    if (!MEDIA_EVENTS.includes(type)) return void setTimeout(send, 0, slide, (control: Element) => !isMedia(control));
    // Each window reaches the end by itself.
    if (isMedia(target) && !echoes.get(target)?.delete(type) && !target.ended)
      send(slide, (control) => control === target);
  };
  for (const type of [...GESTURES, ...MEDIA_EVENTS]) document.addEventListener(type, onEvent, true);

  const receive = async (message: Message): Promise<void> => {
    if (message === 'hello') return workedOn.forEach((slide) => send(slide, () => true));
    const slide = slides[message.slide];
    if (!slide) return;
    workedOn.add(slide);
    await mountIslands(slide);
    const controls = controlsOf(slide);
    for (const [index, state] of message.states) if (controls[index]) setState(controls[index], state);
  };
  let queue = Promise.resolve();
  channel.onmessage = ({ data: [isFromPresenter, message] }: MessageEvent<[boolean, Message]>) => {
    if (isFromPresenter !== isPresenter && !isReading()) queue = queue.then(() => receive(message)).catch(reportError);
  };
  post('hello');
}
