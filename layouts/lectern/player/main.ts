import '../css/index.css';
import { themeChanged } from './actions.ts';
import { trackAddress } from './address.ts';
import { watchLoading } from './fitting.ts';
import { listenToInput } from './input.ts';
import { keepInStep } from './peers.ts';
import { onMove } from './position.ts';
import { beforePrint } from './printing.ts';
import { root, slides, view } from './slides.ts';
import { lightenLongDeck, resetStage, scaleStage, showSlide, silenceHiddenMedia } from './stage.ts';
import { showControls, showStatus } from './status.ts';

function play(): void {
  resetStage();
  onMove(showSlide);
  showStatus();
  showControls();
  trackAddress();
  keepInStep();
  listenToInput();
  watchLoading();
  silenceHiddenMedia();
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
