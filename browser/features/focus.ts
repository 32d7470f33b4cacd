// Keys that are pressed in a frame, or on the sliders of a video, never reach this page by themselves.
import { isKeyForDeck } from '../key-owner.ts';
import { VIDEO_PLAYER } from './frames.ts';
import { lendKeys, takeFocusFrom } from './other-site.ts';

/** Hands the keys that turn slides from a page of this site to the player, unless that page uses them. */
function passOnKeys(frame: HTMLIFrameElement): void {
  const passed = frame.matches('[data-interactive]') ? /^Page/ : /^(Page|Arrow| $)/;
  frame.contentDocument?.defaultView?.addEventListener('keydown', (event) => {
    if (!passed.test(event.key) || !isKeyForDeck(event)) return;
    const copy = new KeyboardEvent('keydown', event);
    if (!document.body.dispatchEvent(copy)) event.preventDefault();
  });
}

export function freeKeys(): void {
  document.querySelectorAll('iframe').forEach(passOnKeys);
  document.addEventListener(
    'load',
    ({ target }) => {
      if (!(target instanceof HTMLIFrameElement)) return;
      passOnKeys(target);
      // Some pages take the focus as they load.
      if (!target.matches(':hover')) takeFocusFrom(target);
    },
    true,
  );
  let wasTabbed = false;
  addEventListener('keydown', ({ key }) => (wasTabbed ||= key === 'Tab'), true);
  addEventListener('pointermove', () => (wasTabbed = false));
  // Not sooner, or the controls' own menu would close as it opens.
  const leaveControls = ({ target }: Event): unknown => wasTabbed || (target as HTMLElement).blur?.();
  for (const type of ['play', 'pause', 'seeked', 'volumechange', 'ratechange'])
    document.addEventListener(type, leaveControls, true);
  let isLent = false;
  const followFocus = async (): Promise<void> => {
    const frame = document.activeElement;
    if (isLent || !(frame instanceof HTMLIFrameElement)) return;
    if (!wasTabbed && !frame.matches('[data-interactive]') && VIDEO_PLAYER.test(frame.src)) return takeFocusFrom(frame);
    if (frame.contentDocument) return;
    isLent = true;
    await lendKeys(frame);
    isLent = false;
    // It may have gone on to another frame.
    setTimeout(followFocus);
  };
  addEventListener('blur', () => setTimeout(followFocus));
}
