import { addSlideFeatures } from 'astro-lectern/browser';
import '../css/index.css';
import { trackAddress } from './address.ts';
import { watchLoading } from './fitting.ts';
import { listenToInput } from './input.ts';
import { keepInStep, storedInk } from './peers.ts';
import { current, onMove } from './position.ts';
import { beforePrint } from './printing.ts';
import { root, slides, view } from './slides.ts';
import { holdNeighboursUntil, lightenLongDeck, resetStage, scaleStage, showSlide, themeChanged } from './stage.ts';
import { showControls, showStatus } from './status.ts';

function play(): void {
  resetStage();
  // The status is written first, so that a turn works out its styles once.
  showStatus();
  onMove(showSlide);
  showControls();
  trackAddress();
  keepInStep();
  listenToInput();
  watchLoading();
  const loadTools = (): unknown => import('../views/tools.ts').catch(() => {});
  holdNeighboursUntil(addSlideFeatures({ slides, current, isPresenter: view() === 'presenter', loadTools }));
  if (storedInk()) void import('../views/pen.ts');
  addEventListener('load', () => setTimeout(lightenLongDeck));
  addEventListener('beforeprint', beforePrint);
  addEventListener('resize', scaleStage);
  matchMedia('(prefers-color-scheme: dark)').addEventListener('change', themeChanged);
  if (view() === 'read') void import('../views/read.ts').then(({ startReading }) => startReading());
  if (view() === 'presenter') void import('../views/presenter.ts').then(({ startPresenter }) => startPresenter());
}

if (view() === 'print' || view() === 'handout') void import('../views/paper.ts').then(({ startPaper }) => startPaper());
else if (slides.length) play();
else delete root.dataset.view;
