// reveal.js writes its own controls, help and speaker view in English. This puts them into the deck's language.
import { word, wordsLocale } from 'astro-lectern/browser';

/** Our phrase for each of reveal.js's, where the two differ. */
const PHRASES: Record<string, string> = {
  'next slide': 'Next',
  'previous slide': 'Previous',
  'above slide': 'Up',
  'below slide': 'Down',
  'Resume presentation': 'Resume',
  'Jump to slide': 'Go to slide',
  'Keyboard Shortcuts': 'Keys and commands',
  KEY: 'Key',
  ACTION: 'Action',
  SPACE: 'Space',
  'Next slide': 'Next',
  'Previous slide': 'Previous',
  'Navigate left': 'Left',
  'Navigate right': 'Right',
  'Navigate up': 'Up',
  'Navigate down': 'Down',
  'Navigate without fragments': 'Skip the steps',
  'Jump to first/last slide': 'First or last slide',
  Pause: 'Blank screen',
  Fullscreen: 'Full screen',
  'Slide overview': 'Overview',
  'Speaker notes view': 'Speaker view',
  'Loading speaker view...': 'Loading…',
  Upcoming: 'Next slide',
  Time: 'Time elapsed',
  'Click to Reset': 'Reset',
  'Pacing – Time to finish current slide': 'Time left for this slide',
  'Notes only': 'Notes',
};
/** One phrase of a text, such as `Layout` and `Wide` in `Layout: Wide`, or each key of `P, Shift SPACE`. */
const PHRASE = /Shift(?= SPACE)|[^\s:,](?:[^:,]*[^\s:,])?/g;
const OWN_PARTS = '.controls, .pause-overlay, .jump-to-slide, .r-overlay-help';

/** A phrase with no translation stays in reveal.js's words. */
function translated(text: string): string {
  return text.replace(PHRASE, (theirs) => {
    const ours = PHRASES[theirs] ?? theirs;
    return word(ours) === ours ? theirs : word(ours);
  });
}

function translate(part: Element): void {
  for (const node of [part, ...part.querySelectorAll('*')]) {
    for (const name of ['aria-label', 'placeholder']) {
      const text = node.getAttribute(name);
      if (text) node.setAttribute(name, translated(text));
    }
    for (const child of node.childNodes) if (child.nodeValue) child.nodeValue = translated(child.nodeValue);
  }
}

/** The help and the box for a slide's number are added when they are asked for. */
export function translateControls(root: HTMLElement): void {
  for (const part of root.querySelectorAll(`:scope > :is(${OWN_PARTS})`)) translate(part);
  const observer = new MutationObserver((changes) => {
    for (const node of changes.flatMap(({ addedNodes }) => [...addedNodes]))
      if (node instanceof Element && node.matches(OWN_PARTS)) translate(node);
  });
  for (const parent of [root, Reveal.getViewportElement()]) if (parent) observer.observe(parent, { childList: true });
}

export function translateSpeakerView(): void {
  if (word('Notes') === 'Notes' && wordsLocale().lang === 'en') return;
  // The plugin keeps its window to itself, but the name leads to it.
  const page = open('', 'reveal.js - Notes')?.document;
  const layout = page?.querySelector('#speaker-layout');
  if (!page || !layout || page.documentElement.dataset.translated) return;
  Object.assign(page.documentElement, { lang: wordsLocale().lang }).dataset.translated = 'yes';
  page.title = word('Speaker view');
  for (const part of page.querySelectorAll('#connection-status, .label, #speaker-layout')) translate(part);
  layout.addEventListener('change', () => translate(layout));
}
