// Runs in a deck's print view, bundled. `capture.ts` calls these in turn.
import type { Slide } from '../model.ts';
import type { Reading } from './context.ts';
import { fitSlide } from '../../../../browser/fit.ts';
import { useCommonFonts } from './fonts.ts';
import { writeSimpleFormulasAsText } from './formulas.ts';
import { MARKS_CSS } from './marks.ts';
import { readNotes } from './notes.ts';
import { DRAWN, MEDIA, pictures } from './pictures.ts';
import { writeMarginTexts } from './slide-number.ts';
import { boxIn, scaleOf } from './style.ts';
import { textShapes } from './text-boxes.ts';
import { readContent } from './walk.ts';

let slides: HTMLElement[] = [];

/** A framework of the user's may have no print view. Its slides are then read where they stand. */
const pageOf = (slide: Element): Element => slide.closest('.paper-page') ?? slide;

/** Readies the page. Returns how many slides it shows, and the size of the first. */
export async function prepare(): Promise<{ count: number; width: number; height: number }> {
  const onPaper = [...document.querySelectorAll<HTMLElement>('.paper-slide')];
  slides = onPaper.length ? onPaper : [...document.querySelectorAll<HTMLElement>('[data-slide-num]')];
  document.querySelector('.paper-toolbar')?.remove();
  document.head.prepend(Object.assign(document.createElement('style'), { textContent: MARKS_CSS }));
  // In a picture they would only look as if they worked.
  for (const video of document.querySelectorAll('video')) video.controls = false;
  writeSimpleFormulasAsText(document.body);
  useCommonFonts(document.body, DRAWN);
  for (const slide of onPaper) fitSlide(slide, true);
  writeMarginTexts(slides);
  await new Promise(requestAnimationFrame);
  const sizes = slides.map((slide) => pageOf(slide).getBoundingClientRect());
  if (!sizes.every(({ width, height }) => width && height)) return { count: 0, width: 0, height: 0 };
  return {
    count: slides.length,
    width: Math.max(...sizes.map(({ width }) => width)),
    height: Math.max(...sizes.map(({ height }) => height)),
  };
}

function showAll(): void {
  for (const name of ['pptx-rest', 'pptx-alone', 'pptx-shown'])
    for (const element of document.querySelectorAll(`.${name}`)) element.classList.remove(name);
}

export function readSlide(index: number): Slide {
  const slide = slides[index] as HTMLElement;
  showAll();
  pageOf(slide).scrollIntoView();
  const frame = boxIn(new DOMRect(), pageOf(slide).getBoundingClientRect());
  const reading: Reading = { frame, floats: [], paragraphs: [], rectangles: [], pictures: [], tables: [] };
  let scale = 1;
  for (let at: Element | null = slide; at; at = at.parentElement) scale *= scaleOf(getComputedStyle(at));
  readContent(slide, { reading, scale, opacity: 1, owner: slide, paragraphs: reading.paragraphs });
  const texts = textShapes(reading);
  // A picture that fills the slide is behind its text. Any other may be in a line or a cell, and is in front.
  const isBehind = ({ width, height }: { width: number; height: number }): boolean =>
    width * height > frame.width * frame.height * 0.9;
  return {
    frame: { ...frame, x: frame.x + scrollX, y: frame.y + scrollY },
    number: slide.dataset.slideNum ?? '',
    shapes: [
      ...reading.pictures.filter(isBehind),
      ...reading.rectangles,
      ...texts,
      ...reading.tables,
      ...reading.pictures.filter((picture) => !isBehind(picture)),
    ],
    notes: readNotes(slide),
    isRtl: getComputedStyle(slide).direction === 'rtl',
    isOverfull: slide.dataset.fit === 'overflow',
    hasMedia: reading.pictures.some(({ id }) => pictures[id]?.matches(MEDIA)),
  };
}

/** Shows one picture, on nothing. */
export function showPicture(id: number): void {
  const picture = pictures[id] as Element;
  showAll();
  for (const root of [document.documentElement, document.body])
    root.style.setProperty('background', 'none', 'important');
  pageOf(picture.closest('.paper-slide, [data-slide-num]') ?? picture).classList.add('pptx-alone');
  picture.classList.add('pptx-shown');
}

/** Shows what is left of a slide without the parts that have become shapes. */
export function showRest(index: number): void {
  showAll();
  pageOf(slides[index] as Element).classList.add('pptx-rest');
}
