import type { Env, Token } from 'markdown-it';
import type { Report } from '../../base/diagnostics.ts';
import type { Values } from '../../base/values.ts';

export interface Properties {
  id?: string;
  classes: string[];
  layout?: string;
  name?: string;
  /** Every other property. */
  values: Values;
}

/** A slide's own text, or one of its blocks. After parsing, each token's `map` holds lines of the file, from 1. */
export interface Part {
  properties: Properties;
  tokens: Token[];
  line: number;
  /** The body of a part of class `YAML`, as written. */
  yaml?: string;
}

export interface Slide extends Part {
  blocks: Part[];
  notes: Token[];
}

export type Dialect = 'slidify' | 'pandoc' | 'ioslides' | 'quarto' | 'rstudio' | 'xaringan';

/** The dialects of tools that pandoc reads for. */
export function isPandocLike(dialect: Dialect): boolean {
  return dialect === 'pandoc' || dialect === 'ioslides' || dialect === 'quarto';
}

/** A line on its way to the parser. Dialects add and rewrite lines, and each keeps the number that the author sees. */
export interface Line {
  text: string;
  number: number;
  /** Part of a fenced or indented code block, which no dialect may touch. */
  isCode?: boolean;
}

/** What the parser's rules know of the deck. */
export interface DeckEnv extends Env {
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
