// A deck's section slides, for the agenda and for a theme's section bar.
import { writeTag } from '../base/html/tags.ts';
import { textOrNothing, type Project } from '../base/project.ts';
import type { OpenDeck } from './open.ts';
import type { SlideDraft } from './templates/payload.ts';

/** One of `deck.sections` in layouts. */
interface Section {
  id: string;
  num: number;
  title: string;
  /** The title with its formatting. */
  html: string;
  /** Whether it lies under an earlier section with a higher heading. */
  isSubsection: boolean;
  /** Whether the slide that is being laid out stands between the section before and this one. */
  isNext: boolean;
}

/** Captures what is inside `<h2 id="a">…</h2>`. */
const HEADING = /^<h[1-6]\b[^>]*>([^]*?)<\/h[1-6]>/;
/** A footnote's mark, or the tags of a link: neither can stand inside the agenda's own link. */
const LINKS = /<sup class="footnote-ref".*?<\/sup>|<\/?a\b[^>]*>/g;
/** The bar shows no more sections than this, with the current one among them. */
const BAR_LENGTH = 7;

function sectionsOf(drafts: SlideDraft[]): Section[] {
  let highest = 6;
  return drafts.flatMap(({ properties, payload: { id, num, title, header, level } }) => {
    if (!properties.classes.includes('segue') || properties.layout === 'agenda' || !title || !level) return [];
    highest = Math.min(highest, level);
    const html = HEADING.exec(header)?.[1]?.replace(LINKS, '') ?? '';
    return { id, num, title, html, isSubsection: level > highest, isNext: false };
  });
}

/** Follows the slides as they are laid out, in order. */
export class Sections {
  readonly all: Section[];
  readonly #main: Section[];
  readonly #lastSlide: number;
  readonly #hasBar: boolean;
  #passed = 0;
  #current = -1;

  constructor(drafts: SlideDraft[], { theme }: OpenDeck, project: Project) {
    this.all = sectionsOf(drafts);
    this.#main = this.all.filter(({ isSubsection }) => !isSubsection);
    this.#lastSlide = drafts.at(-1)?.payload.num ?? 0;
    this.#hasBar = theme.files.some((file) => textOrNothing(file, project).includes('.section-bar'));
  }

  /** Moves on to a slide, and adds its bar if the theme styles one. */
  enter(draft: SlideDraft): SlideDraft {
    const { num } = draft.payload;
    for (let section; (section = this.all[this.#passed]) && section.num <= num; this.#passed++) {
      section.isNext = false;
      if (!section.isSubsection) this.#current++;
    }
    const next = this.all[this.#passed];
    if (next) next.isNext = this.#passed > 0;
    if (!this.#hasBar || this.#main.length === 0 || draft.generated === 'title') return draft;
    return { ...draft, footnotes: draft.footnotes + this.#bar(num) };
  }

  /** The titles are attributes, so that search, exports and screen readers do not meet them on every slide. */
  #bar(num: number): string {
    const first = Math.max(0, Math.min(this.#current - Math.floor(BAR_LENGTH / 2), this.#main.length - BAR_LENGTH));
    const links = this.#main.slice(first, first + BAR_LENGTH).map((section, index) => {
      const attributes = new Map(
        Object.entries({ href: `#${section.id}`, tabindex: '-1', 'data-title': section.title }),
      );
      if (first + index === this.#current) {
        const end = this.#main[this.#current + 1]?.num ?? this.#lastSlide + 1;
        const done = Math.round((100 * (num - section.num + 1)) / (end - section.num));
        attributes.set('aria-current', 'true').set('style', `--done:${done}%`);
      }
      return `${writeTag('a', attributes)}</a>`;
    });
    return `<div class="section-bar" aria-hidden="true">${links.join('')}</div>`;
  }
}
