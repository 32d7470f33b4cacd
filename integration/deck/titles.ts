// A deck's title, authors and footer: as HTML for its slides, and as plain words for everywhere else.
import type { Token } from 'markdown-it';
import { escapeHtml } from '../base/text.ts';
import { asList, asText, type Values } from '../base/values.ts';
import { plainWords, readFrontMatterText } from './markdown/front-matter-text.ts';
import { HtmlWriter } from './markdown/render.ts';
import type { WidgetCalls } from './markdown/widget-calls.ts';
import type { OpenDeck } from './open.ts';
import { readAuthors, readInstitutes } from './source/authors.ts';
import type { Dialect } from './source/dialect.ts';
import { titleDate } from './source/words/dates.ts';

export interface PlainTitles {
  title: string;
  subtitle: string;
  authors: string[];
}

/** `deck.html` in layouts. */
interface TitleHtml extends Record<'title' | 'subtitle' | 'date' | 'header' | 'footer', string> {
  authors: string[];
  /** The lines under the authors: their job, affiliations and addresses. */
  details: string[];
}

interface FormattedTitles {
  html: TitleHtml;
  /** Those that the title slide cites. */
  footnotes: string;
  /** The texts as they were read. */
  tokens: Token[];
}

export function plainTitles(frontMatter: Values, dialect: Dialect): PlainTitles {
  const plain = (value: unknown): string => plainWords(asText(value), dialect);
  return {
    title: plain(frontMatter.title),
    subtitle: plain(frontMatter.subtitle),
    authors: readAuthors(frontMatter).flatMap(({ name }) => plain(name) || []),
  };
}

/** Where authors differ in their affiliations, raised numbers tie them together. */
function formatCredits(
  frontMatter: Values,
  format: (text: string, key: string) => string,
): Pick<TitleHtml, 'authors' | 'details'> {
  const authors = readAuthors(frontMatter);
  const places = [...new Set(authors.flatMap(({ affiliations }) => affiliations))];
  const numbers = new Map(places.map((place, index) => [place, index + 1]));
  const isShared = authors.every(({ affiliations }) => affiliations.length === places.length);
  const marks = (own: string[]): string =>
    isShared || own.length === 0 ? '' : `<sup>${own.map((place) => numbers.get(place)).join(',')}</sup>`;
  const institutes = readInstitutes(frontMatter).filter((name) => !numbers.has(name));
  const emails = authors.flatMap(({ email }) => (email ? escapeHtml(email) : []));
  return {
    authors: authors.map(({ name, affiliations }) => format(name, 'author') + marks(affiliations)),
    details: [
      ...asList(frontMatter.job).map((job) => format(job, 'job')),
      ...places.map((place) => marks([place]) + format(place, 'author')),
      ...[...new Set(institutes)].map((name) => format(name, 'institute')),
      emails.map((email) => `<a href="mailto:${email}">${email}</a>`).join(', '),
    ].filter(Boolean),
  };
}

/** The HTML holds a placeholder for each formula. */
export function formatTitles({ frontMatter, parsed, file, keyLines }: OpenDeck, calls: WidgetCalls): FormattedTitles {
  const writer = new HtmlWriter(parsed, calls);
  const tokens: Token[] = [];
  const format = (text: string, key: string): string => {
    if (!text) return '';
    const place = { file, line: keyLines.get(key) ?? 1 };
    const token = readFrontMatterText(text, place, parsed.env);
    tokens.push(token);
    return writer.write([token], place);
  };
  const field = (key: string): string => format(asText(frontMatter[key]), key);
  const html = {
    title: field('title'),
    subtitle: field('subtitle'),
    ...formatCredits(frontMatter, format),
    date: format(
      parsed.env.dialect.formatDate?.(frontMatter, file) ?? titleDate(asText(frontMatter.date), frontMatter),
      'date',
    ),
    header: field('header'),
    footer: field('footer'),
  };
  return { html, footnotes: writer.footnotes({ file, line: 1 }), tokens };
}
