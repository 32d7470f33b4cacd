import { addStyle } from 'astro-lectern/browser';
import revealCss from 'reveal.js/reveal.css?inline';
import { hashOf, nameNumberedLinks, slideOf, targetOfHash } from './address.ts';
import { announceSteps } from './announce.ts';
import { fitNearbySlides } from './fitting.ts';
import { guardSwipes, isKeyForReveal } from './input.ts';
import { jumpByNumber, numbering } from './numbers.ts';
import type { Settings } from './settings.ts';
import { setUpSpeakerView } from './speaker.ts';
import { translateControls } from './translate.ts';

function followHash(): void {
  const target = targetOfHash();
  const slide = location.hash ? slideOf(target) : Reveal.getSlides()[0];
  if (!slide || slide === Reveal.getCurrentSlide()) return;
  const { h, v = 0 } = Reveal.getIndices(slide);
  const step = target?.closest<HTMLElement>('.fragment')?.dataset.fragmentIndex;
  Reveal.slide(h, v, Number(step ?? -1));
}

function recordSlide(addsToHistory: boolean): void {
  const slide = Reveal.getCurrentSlide();
  if (slide === (location.hash ? slideOf(targetOfHash()) : Reveal.getSlides()[0])) return;
  history[addsToHistory ? 'pushState' : 'replaceState'](null, '', hashOf(slide));
}

/** Hands the slides to reveal.js. */
export async function present(root: HTMLElement, settings: Settings): Promise<void> {
  const container = root.querySelector('.slides') as HTMLElement;
  if (container.children.length === 0) return;
  // Only this view has reveal.js's own CSS, which hides all slides but one.
  addStyle(revealCss);
  guardSwipes(root);
  nameNumberedLinks(root);
  await Reveal.initialize({
    ...settings,
    slideNumber: numbering(settings.slideNumber) as Settings['slideNumber'],
    history: false,
    respondToHashChanges: false,
    scrollActivationWidth: 0,
    keyboardCondition: isKeyForReveal,
  });
  // These arrows are not an aside to the page.
  root.querySelector('.controls')?.setAttribute('role', 'none');

  // reveal.js has read the hash in its own way. Correct that unseen.
  container.classList.add('no-transition');
  followHash();
  fitNearbySlides();
  container.getBoundingClientRect();
  container.classList.remove('no-transition');

  addEventListener('hashchange', followHash);
  // An embedded deck leaves the back button to the page around it.
  Reveal.on('slidechanged', () => recordSlide(Boolean(settings.history) && window === top && !Reveal.isAutoSliding()));
  announceSteps(root);
  translateControls(root);
  jumpByNumber();
  setUpSpeakerView();
}
