import { fitSlide } from '../fit.ts';
import { mountIslands } from '../mount.ts';

const fragmentsOf = (slide: HTMLElement): HTMLElement[] => [
  ...slide.querySelectorAll<HTMLElement>('.fragment[data-fragment-index]'),
];
const stepOf = (fragment: HTMLElement): number => Number(fragment.dataset.fragmentIndex);

/** Keeps the slide that a library shows fitted and its islands started, and steps through its fragments. */
export class Stage {
  readonly #slides: HTMLElement[];
  #current: HTMLElement | undefined;
  /** The last step that shows, or -1. */
  #step = -1;
  // Fitting resizes what is observed, which is an error within the observer's own turn.
  readonly #resized = new ResizeObserver(() => requestAnimationFrame(() => this.#fit()));

  constructor(slides: HTMLElement[]) {
    this.#slides = slides;
  }

  get current(): HTMLElement | undefined {
    return this.#current;
  }

  /** Call when a slide becomes the current one. Coming back to it from the next, all its fragments show. */
  enter(slide: HTMLElement): void {
    const previous = this.#current;
    if (slide === previous) return;
    for (const media of previous?.querySelectorAll<HTMLMediaElement>('audio, video') ?? []) media.pause();
    if (previous?.contains(document.activeElement)) (document.activeElement as HTMLElement).blur();

    const next = this.#slides[this.#slides.indexOf(slide) + 1];
    this.#current = slide;
    this.#showStep(slide, previous && previous === next ? Math.max(-1, ...fragmentsOf(slide).map(stepOf)) : -1);
    this.#fit();
    this.#resized.disconnect();
    for (const child of slide.children) this.#resized.observe(child);
    for (const near of next ? [slide, next] : [slide]) void mountIslands(near);
  }

  /** Shows or hides a fragment, or scrolls a slide that overflows. False means that the library should turn the slide. */
  step(direction: 1 | -1): boolean {
    const slide = this.#current;
    if (!slide) return false;
    const leaving = direction > 0 ? this.#step + 1 : this.#step;
    if (fragmentsOf(slide).some((fragment) => stepOf(fragment) === leaving)) {
      this.#showStep(slide, this.#step + direction);
      if (slide.dataset.fit === 'overflow')
        slide.querySelector('.current-fragment')?.scrollIntoView({ block: 'nearest' });
      return true;
    }
    const before = slide.scrollTop;
    if (slide.dataset.fit === 'overflow') slide.scrollBy(0, direction * slide.clientHeight * 0.8);
    return Math.abs(slide.scrollTop - before) > 1;
  }

  #showStep(slide: HTMLElement, step: number): void {
    this.#step = step;
    for (const fragment of fragmentsOf(slide)) {
      fragment.classList.toggle('visible', stepOf(fragment) <= step);
      fragment.classList.toggle('current-fragment', stepOf(fragment) === step);
    }
  }

  #fit(): void {
    const slide = this.#current;
    if (!slide) return;
    const { scrollTop } = slide;
    fitSlide(slide);
    slide.scrollTo(0, scrollTop);
  }
}
