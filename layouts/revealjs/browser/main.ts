import { addSlideFeatures } from 'astro-lectern/browser';
import 'astro-lectern/browser/content.css';
import '../css/page.css';
import '../css/menu.css';
import { drawBackground, settleBackground } from './backgrounds.ts';
import { setUpMenu } from './menu.ts';
import { present } from './present.ts';
import { showDocument } from './read.ts';
import { readSettings } from './settings.ts';
import { arrangeSlides } from './stacks.ts';

const NARROW_PHONE = '(max-width: 600px) and (orientation: portrait)';

function chooseView(): string {
  const query = new URLSearchParams(location.search);
  const asked = query.has('print-pdf') ? 'print' : (query.get('view') ?? '');
  if (/^(slides|read|print|handout)$/.test(asked)) return asked;
  // An embedded deck is narrow on any screen.
  return !asked && window === top && matchMedia(NARROW_PHONE).matches ? 'read' : 'slides';
}

const root = document.querySelector('.reveal') as HTMLElement;
const view = (document.documentElement.dataset.view = chooseView());
const settings = readSettings(root);
const slides = arrangeSlides(root.querySelector('.slides') as Element);

root.classList.toggle('center', settings.center);
for (const slide of slides) {
  slide.classList.add('deck-slide');
  settleBackground(slide);
  if (view !== 'slides') drawBackground(slide);
}
setUpMenu();

/** The speaker view shows this page in two frames. Only that of the current slide reports to it. */
const isInSpeakerView = /[?&]receiver\b/.test(location.search);
const isPreview = isInSpeakerView && !location.search.includes('postMessageEvents');
const addFeatures = (): Promise<void> =>
  addSlideFeatures({
    slides,
    current: () => (isPreview ? undefined : Reveal.getCurrentSlide?.()),
    isPresenter: isInSpeakerView,
  });

if (view === 'slides') void addFeatures().then(() => present(root, settings));
else if (view === 'read') {
  showDocument(slides);
  void addFeatures();
} else void import('./print.ts').then(({ print }) => print(root, slides, settings));
