// What any framework's slides need in a hall. The parts that only some decks need load only for those.
import { watchFocus } from '../key-owner.ts';
import { addCopyButtons } from './copy.ts';
import { isReading, onChange, type Deck } from './deck.ts';
import { fetchAhead } from './fetch-ahead.ts';

const MEDIA =
  'video,audio,iframe,embed,object,[data-background-video],[data-background-iframe],img:is([src*=".gif" i],[src*=".webp" i],[src*=".apng" i],[src^="data:image/gif"],[src^="data:image/webp"],[data-src]):not([data-still])';
const WORKABLE = 'video,audio,details,input,select,textarea,[role=tab],[data-carousel],[data-background-video]';

/** Resolves when neighbouring slides may be laid out, as their frames will no longer load unseen. */
export async function addSlideFeatures(deck: Deck): Promise<void> {
  const has = (selector: string): boolean =>
    deck.slides.some((slide) => slide.matches(selector) || slide.querySelector(selector));
  watchFocus();
  addCopyButtons();
  fetchAhead(deck);
  let watching: Promise<void> | undefined;
  let shown: HTMLElement | undefined;
  onChange(() => {
    if (isReading()) return void (watching ??= import('./wide.ts').then(({ watchWideParts }) => watchWideParts()));
    // A control on a slide that has gone must not keep the keys.
    if (shown !== deck.current() && shown?.contains(document.activeElement))
      (document.activeElement as HTMLElement).blur();
    shown = deck.current();
  });
  if (has('.hl-steps')) void import('./code-steps.ts').then(({ followCodeSteps }) => followCodeSteps(deck));
  if (has(WORKABLE)) void import('./mirror.ts').then(({ mirror }) => mirror(deck));
  if (!has(MEDIA)) return;
  for (const media of document.querySelectorAll<HTMLMediaElement>('[data-slide-num] :is(video,audio)[autoplay]')) {
    media.dataset.autoplay = '';
    media.autoplay = false;
    media.pause();
  }
  await import('./media.ts').then(({ playVisibleMedia }) => playVisibleMedia(deck), reportError);
}
