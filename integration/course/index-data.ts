import { basename } from 'node:path';
import { directionOf } from '../deck/scope.ts';
import { slideCount } from '../deck/summary.ts';
import { findTheme } from '../deck/theme.ts';
import { pdfName } from './pdf-name.ts';
import { asText, type Values } from '../base/values.ts';
import type { DeckEntry } from './catalog.ts';
import type { Site } from './site.ts';
import { escapeHtml } from '../base/text.ts';
import { wordsFor } from '../deck/source/words/index.ts';
import { isoDayOf, writeDate } from '../deck/source/words/dates.ts';

const parentOf = (folder: string): string => folder.split('/').slice(0, -1).join('/');

/** "week-02" reads "Week 02". */
function headingOf(folder: string): string {
  const readable = (name: string): string =>
    (name.replace(/_+|(?<!\d)-+|-+(?!\d)/g, ' ').trim() || name).replace(/^./u, (first) => first.toUpperCase());
  return folder && folder.split('/').map(readable).join(' / ');
}

/** Runs of decks that share a folder. A folder that holds only its index deck is that deck, so it joins its parent. */
function groupByFolder(decks: DeckEntry[]): { folder: string; decks: DeckEntry[] }[] {
  const below = new Map<string, number>();
  for (const deck of decks)
    for (let folder = deck.folder; folder; folder = parentOf(folder)) below.set(folder, (below.get(folder) ?? 0) + 1);
  const groups: { folder: string; decks: DeckEntry[] }[] = [];
  for (const deck of decks) {
    const name = basename(deck.file)
      .replace(/\.deck\.\w+$/i, '')
      .toLowerCase();
    const isFolder = below.get(deck.folder) === 1 && ['index', basename(deck.folder).toLowerCase()].includes(name);
    const folder = isFolder ? parentOf(deck.folder) : deck.folder;
    if (groups.at(-1)?.folder !== folder) groups.push({ folder, decks: [] });
    groups.at(-1)?.decks.push(deck);
  }
  return groups;
}

/** An ISO date is put into words. Any other is shown as written, unless it is code that was never run. */
function dateOf(written: string, shared: Values): { date: string; datetime: string } {
  const datetime = isoDayOf(written);
  if (datetime) return { date: writeDate(datetime, shared, 'medium'), datetime };
  return { date: /`r |\\today|^(today|now|last-modified)$/.test(written) ? '' : written, datetime: '' };
}

/** `course` in the layout of that name. docs/search.md lists the fields. */
export async function courseData(site: Site): Promise<Values> {
  const { urls, decks, settings } = site;
  const shared = site.workspace.defaultsFor(site.decksFolder);
  const lang = asText(shared.lang) || 'en';
  const words = wordsFor(shared);
  const { word } = words;
  let total = 0;
  const describe = async (entry: DeckEntry): Promise<Values> => {
    const { title, href, draft, slug, plain, frontMatter } = entry;
    const slides = slideCount(await site.summary(entry));
    const own = asText(frontMatter.description);
    total += slides;
    return {
      title,
      href,
      draft,
      slides,
      length: word('{count} slide(s)', { count: slides }),
      lang: asText(frontMatter.lang) || lang,
      // The course's own description, which every deck inherits, is shown once.
      description: (own === asText(shared.description) ? '' : own) || plain.subtitle,
      ...dateOf(asText(frontMatter.date), shared),
      pdf: settings.options.pdf && !settings.isDev ? urls.file(pdfName(slug)) : '',
      pdfLabel: word('PDF of {title}', { title }),
      page: frontMatter,
    };
  };
  const groups = [];
  for (const { folder, decks: members } of groupByFolder(decks)) {
    const described = [];
    for (const entry of members) described.push(await describe(entry));
    groups.push({ folder, heading: headingOf(folder), decks: described });
  }
  const size = word('{decks}, {slides}', {
    decks: word('{count} deck(s)', { count: decks.length }),
    slides: word('{count} slide(s)', { count: total }),
  });
  const decksFolder = site.project.display(site.decksFolder);
  const firstFile = `<code dir="ltr">${escapeHtml(decksFolder)}/hello.deck.md</code>`;
  const titles = decks.slice(0, 5).map(({ title }) => title);
  return {
    title: settings.options.title,
    description: asText(shared.description),
    summary: asText(shared.description) || (decks.length ? `${size}: ${titles.join(', ')}` : settings.options.title),
    size,
    lang,
    theme: findTheme(shared.theme, [site.decksFolder], site.project).scheme,
    dir: directionOf(shared),
    canonical: urls.absolute(urls.page('')),
    groups,
    hasHeadings: groups.some(({ heading }) => heading),
    isEmpty: decks.length === 0,
    decksFolder,
    words: words.forLayouts(),
    howToStart: escapeHtml(word('Save this as {file} and it will be listed here.')).replace('{file}', () => firstFile),
  };
}
