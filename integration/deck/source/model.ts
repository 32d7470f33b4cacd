import type { Env, Token } from 'markdown-it';
import type { LinePlace, Report } from '../../base/diagnostics.ts';
import type { Values } from '../../base/values.ts';
import type { Dialect } from './dialect.ts';

export interface Properties {
  id?: string;
  classes: string[];
  layout?: string;
  name?: string;
  /** Every other property. */
  values: Values;
}

/** A slide's own text, or one of its blocks. */
export interface Part {
  properties: Properties;
  tokens: Token[];
  place: LinePlace;
  /** The body of a part of class `YAML`, as written. */
  yaml?: string;
}

export interface Slide extends Part {
  blocks: Part[];
  notes: Token[];
}

/** What follows a deck's front matter, as written or as knitr or MDX has rewritten it. */
export interface DeckBody {
  body: string;
  /** Where the author wrote each line of `body`, counted from 0. */
  placeOfLine: (index: number) => LinePlace;
  /** The front-matter keys whose inline code has been run. */
  frontMatter?: Values;
}

/** A line on its way to the parser. Dialects add and rewrite lines, and each keeps the place that the author sees. */
export interface Line {
  text: string;
  place: LinePlace;
  /** Part of a fenced or indented code block, which no dialect may touch. */
  isCode?: boolean;
}

/** What the parser's rules know of the deck. */
export interface DeckEnv extends Env {
  /** The deck's own file. A line or a token may come from another. */
  file: string;
  report: Report;
  dialect: Dialect;
  lines: Line[];
  /** Tags such as `HorizonChart` that stand for a widget. */
  widgetTags: ReadonlySet<string>;
  /** Raw HTML that goes through the inline parser, which then takes any tag that a browser would. */
  htmlTexts: Set<string>;
}

export interface ParsedDeck {
  slides: Slide[];
  /** Footnote texts by label. */
  footnotes: Map<string, Token[]>;
  /** Front matter that a dialect writes in the body, such as RStudio's title slide. */
  frontMatter: Values;
  env: DeckEnv;
}
