import type { MarkdownIt } from 'markdown-it';
import type { Place } from '../../base/diagnostics.ts';
import type { Values } from '../../base/values.ts';
import type { DeckBody, DeckEnv, Line, ParsedDeck, Slide } from './model.ts';
import type { Project } from '../../base/project.ts';

/** What there is to go by when a deck names no dialect. */
export interface DialectClues {
  file: string;
  /** The deck's own, over its folder's defaults. */
  frontMatter: Values;
  written: DeckBody;
}

/** What a pass over lines knows of the deck. */
export interface LineContext extends Pick<DeckEnv, 'file' | 'report'> {
  frontMatter: Values;
  /** For the files that a deck includes. */
  project: Project;
  /** Where a pass puts the front matter that it finds in the body. */
  foundFrontMatter: Values;
  /** Off with `notes: false`, when whatever may be a note or a comment is left out. */
  keepsNotes?: boolean;
}

/** What a dialect needs to read the files that its tool keeps beside a deck. */
export interface FileContext extends Pick<LineContext, 'file' | 'report' | 'project' | 'frontMatter'> {
  /** The place of a front-matter key. */
  placeOf: (key: string) => Place;
}

/** What a pass over the split deck knows of it. A token's `map` counts these `lines`. */
export interface SlidesContext extends LineContext, FileContext, Pick<DeckEnv, 'lines'> {}

/** Rewrites lines in the deck language. The first line is the first slide's separator. */
export type LinePass = (lines: Line[], context: LineContext) => Line[];

export type PageHtml = Record<'head' | 'beforeSlides' | 'afterSlides', string>;

/** A heading level, pandoc's automatic rule, or `undefined` when only separators start slides. */
export type SlideLevel = number | 'auto' | undefined;

/** Where the stages that all dialects share act differently. A trait that a dialect leaves out is off. */
export interface Traits {
  /** A bare `***` starts a block. Otherwise it is a rule. */
  bareStarsStartBlock?: boolean;
  /** Where headings start slides, `___` and the other rules do not. */
  keepsRulesOnSlide?: boolean;
  /** `---` straight under text and above a heading gets a warning. */
  warnsOfDashesAboveHeading?: boolean;
  /** An image alone in its paragraph is a figure, captioned by its text. */
  makesFigures?: boolean;
  /** A chunk's code is shown only when it asks for `echo`. */
  hidesChunkCode?: boolean;
  /** The title, the authors and the footer are Markdown. Otherwise they have only math, code spans, links and `<br>`. */
  formatsTitles?: boolean;
  /** A slide whose `visibility` is `hidden` reaches no published file. */
  omitsHiddenSlides?: boolean;
  /** A path such as `/img/a.png` may start at the deck's folder or at one above it, as well as at the site's root. */
  hasCourseRoot?: boolean;
  /** Another tool's markup is text by right, so it gets a notice and no warning. */
  showsOtherMarkupAsText?: boolean;
  /** `theme:` can only mean a theme of ours, so an unknown one gets a notice. */
  knowsOnlyOurThemes?: boolean;
}

/** All that is particular to one tool's slides. Each folder of dialects/ exports one. */
export interface Dialect {
  /** What `dialect:` may call it. */
  names: [string, ...string[]];
  /** The values of `framework:` that mean this syntax, which the default framework shows. */
  frameworks?: string[];
  recognises(clues: DialectClues): boolean;
  /** The deck's own front matter with what the tool adds to it, such as the settings of its project. */
  completeFrontMatter?(context: FileContext): Values;
  /** The front matter that the tool's own options stand for. */
  options(frontMatter: Values): Values;
  /** Puts the lines of other files in place, before chunks are run. */
  includes?: LinePass;
  /** Takes out what is hidden, before the chunks that were not run are looked at. */
  conditions?: LinePass;
  /** In order, after the scanner has marked code and before the block parser runs. */
  linePasses: LinePass[];
  /** markdown-it plugins, which only this dialect's parsers have. */
  plugins: ((md: MarkdownIt) => void)[];
  /** For a deck that sets none. */
  slideLevel(deck: { frontMatter: Values; hasSeparator: boolean }): SlideLevel;
  /** Changes the slides once the deck is split, before their inline Markdown is read. */
  changeSlides?(slides: Slide[], context: SlidesContext): Slide[];
  /** Changes the deck's tokens in place once their inline Markdown is read, before citations are. */
  afterInline?(deck: ParsedDeck, frontMatter: Values): void;
  /** The deck's theme as CSS, whose paths start at the deck's folder. It comes before the deck's own stylesheets. */
  stylesheet?(context: FileContext): Promise<string>;
  /** The author's own HTML for the page around the slides. */
  pageHtml?(context: FileContext): PageHtml;
  /** Whether the deck has a look of its tool's, which our themes leave alone. It is given the deck's own front matter. */
  hasOwnLook?(frontMatter: Values): boolean;
  /** Whether a `title` gives the deck a title slide. Without this, it does. */
  addsTitleSlide?(frontMatter: Values): boolean;
  /** The date on the title slide. Without this, it is as written. */
  formatDate?(frontMatter: Values, file: string): string;
  /** The size in pixels that the deck's lengths were written for, if it names one. */
  slideSize?(frontMatter: Values): { width: number; height: number } | undefined;
  /** The widgets that bring the tool's look or behaviour to each of its decks. */
  widgets?: string[];
  traits: Traits;
}
