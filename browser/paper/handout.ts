import { element } from '../dom.ts';
import type { HandoutOptions } from './options.ts';
import { takeOverflow } from './overflow.ts';
import { word, wordsLocale } from '../words.ts';

const MM = 96 / 25.4;
const PAPER_MM = { a4: [210, 297], letter: [215.9, 279.4] } as const;
const MARGIN = 14 * MM;
const FOOTER = 8 * MM;
const GAP = 6 * MM;
const RULE = 7.5 * MM;

/** Lengths in CSS pixels. */
interface HandoutPlan {
  options: HandoutOptions;
  pageSize: string;
  slideWidth: number;
  cellHeight: number;
  variables: Record<string, string | number>;
}

/** Works out the page's grid for slides whose width is `aspect` times their height. */
export function planHandout(options: HandoutOptions, aspect: number): HandoutPlan {
  const [width, height] = PAPER_MM[options.paper];
  const perPage = Number(options.slides);
  const columns = perPage === 6 ? 2 : 1;
  const rows = perPage / columns;
  const cellWidth = (width * MM - 2 * MARGIN - (columns - 1) * GAP) / columns;
  const cellHeight = (height * MM - 2 * MARGIN - FOOTER - (rows - 1) * GAP) / rows;
  const hasNotes = options.notes !== 'none';
  const isBeside = hasNotes && (perPage === 3 || perPage === 4);
  const slideWidth = Math.min(
    cellWidth * (isBeside ? 0.6 : 1),
    cellHeight * aspect * (hasNotes && !isBeside ? 0.66 : 1),
  );
  const variables = {
    '--paper-width': `${width}mm`,
    '--paper-height': `${height}mm`,
    '--paper-margin': `${MARGIN}px`,
    '--paper-gap': `${GAP}px`,
    '--paper-rule': `${RULE}px`,
    '--paper-cell': `${cellHeight}px`,
    '--paper-columns': columns,
    '--paper-flow': isBeside ? 'row' : 'column',
  };
  return { options, pageSize: `${width}mm ${height}mm`, slideWidth, cellHeight, variables };
}

const cell = (...children: HTMLElement[]): HTMLElement => element('div', { className: 'paper-cell' }, ...children);
const notesBox = (...children: Node[]): HTMLElement => element('div', { className: 'paper-notes' }, ...children);

function cellFor(frame: HTMLElement, { options, cellHeight }: HandoutPlan): HTMLElement {
  if (options.notes === 'none') return cell(frame);
  if (options.notes === 'speaker') {
    return cell(frame, notesBox(...[...frame.querySelectorAll('.notes')].flatMap((notes) => [...notes.childNodes])));
  }
  const lines = Array.from({ length: cellHeight / RULE }, () => element('div'));
  return cell(frame, element('div', { className: 'paper-lines' }, ...lines));
}

function numberPages(root: HTMLElement): void {
  const pages = [...root.children];
  pages.forEach((page, index) => {
    const number = element('span', { dir: 'ltr' }, `${index + 1} / ${pages.length}`);
    page.append(element('div', { className: 'paper-footer' }, element('span', {}, document.title), number));
  });
}

const newPage = (...cells: HTMLElement[]): HTMLElement =>
  element('div', { className: 'paper-page paper-handout' }, ...cells);

/** Deals the framed slides onto pages. */
export function handoutPages(frames: HTMLElement[], plan: HandoutPlan): HTMLElement[] {
  const cells = frames.map((frame) => cellFor(frame, plan));
  const pages: HTMLElement[] = [];
  while (cells.length) pages.push(newPage(...cells.splice(0, Number(plan.options.slides))));
  return pages;
}

/** Continues notes that are too long on pages of their own, each after the page of its slide, then numbers all pages. */
export function finishHandout(root: HTMLElement): void {
  for (let page = root.firstElementChild; page; page = page.nextElementSibling) {
    const continued = [...page.querySelectorAll<HTMLElement>('.paper-notes')].flatMap((box) => {
      const rest = takeOverflow(box);
      const number = box.previousElementSibling?.querySelector<HTMLElement>('[data-slide-num]')?.dataset.slideNum;
      const label = element(
        'p',
        { className: 'paper-label', ...wordsLocale() },
        word('Notes on slide {number}, continued', { number: `${number}` }),
      );
      return rest ? [...(number ? [label] : []), rest] : [];
    });
    if (continued.length) page.after(newPage(notesBox(...continued)));
  }
  numberPages(root);
}
