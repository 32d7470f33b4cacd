import { fail, Report, type Diagnostic, type Place } from '../../base/diagnostics.ts';
import type { DeckEntry } from '../../course/catalog.ts';
import { describeDeck, idOf, type DeckDetails } from '../../course/details.ts';
import type { Site } from '../../course/site.ts';
import { suggestion } from '../../base/text.ts';
import { asList, asText } from '../../base/values.ts';
import { finishPage } from './host-page.ts';
import { Markers } from './markers.ts';
import { Places } from './places.ts';
import type { Use } from './use.ts';

const asPath = (written: unknown): string =>
  asText(written)
    .normalize()
    .replace(/^\.?\/|\/$/g, '');

function aspectOf({ frontMatter }: DeckEntry): number {
  const [width = 0, height = 1] = asText(frontMatter.aspect).split(/[:/x]/).map(Number);
  return width / height >= 0.25 && width / height <= 4 ? Number((width / height).toFixed(4)) : 1.7778;
}

/** What the components ask of the site. */
export class Embeds {
  readonly #site: Site;
  readonly #tell: (diagnostics: Diagnostic[]) => void;
  readonly #markers = new WeakMap<object, Markers>();

  constructor(site: Site, tell: (diagnostics: Diagnostic[]) => void) {
    this.#site = site;
    this.#tell = tell;
  }

  /** Starts a page. Its components find it by Astro's `locals`. */
  open(locals: object): Markers {
    const markers = new Markers(this.#site.project.root);
    this.#markers.set(locals, markers);
    return markers;
  }

  async widget(use: Use, locals: object): Promise<string> {
    const markers = this.#markers.get(locals);
    if (markers) return markers.add(use);
    // No middleware ran, as in Astro's container, so the widget carries its own assets.
    const alone = new Markers(this.#site.project.root);
    return this.finish(alone.add(use), alone);
  }

  async finish(html: string, markers: Markers): Promise<string> {
    const site = this.#site;
    const finish = (report: Report): Promise<string> =>
      site.publishing((publisher) => finishPage(html, markers, site.workspace, publisher, report));
    return (await this.#reporting(finish)) ?? html;
  }

  frame(use: Use): Promise<{ src: string; title: string; aspect: number } | undefined> {
    return this.#reporting(async (report) => {
      await this.#site.knitTitles();
      const entry = this.#find(use);
      const slide = asText(use.params.slide).replace(/^#/, '');
      const outline = slide ? (await this.#site.summary(entry)).outline : [];
      const names = outline.flatMap(({ id, num }) => [id, String(num)]);
      if (names.length && !names.includes(slide)) {
        const hint = `${/\D/.test(slide) ? suggestion(slide, names) : ''}Its last slide is ${names.at(-1)}.`;
        report.warn(this.#placeOf(use), `The deck "${idOf(entry)}" has no slide "${slide}".`, hint, 'broken-link');
      }
      const src = `${entry.href}?view=slides${slide && `#${encodeURIComponent(slide)}`}`;
      return { src, title: `Slides: ${entry.title}`, aspect: aspectOf(entry) };
    });
  }

  async list(use: Use): Promise<DeckDetails[]> {
    await this.#site.knitTitles();
    const [folder, tag] = [asPath(use.params.folder), asText(use.params.tag)];
    const { decks, catalog } = this.#site;
    const tagsOf = ({ frontMatter }: DeckEntry): string[] => asList(frontMatter.tags);
    const isWanted = (entry: DeckEntry): boolean =>
      (!folder || `${entry.folder.normalize()}/`.startsWith(`${folder}/`)) && (!tag || tagsOf(entry).includes(tag));
    if ((folder || tag) && !catalog.decks.some(isWanted)) {
      const wanted = [folder && `is in the folder "${folder}"`, tag && `has the tag "${tag}"`].filter(Boolean);
      const nearest = tag
        ? suggestion(tag, decks.flatMap(tagsOf))
        : suggestion(
            folder,
            decks.map((deck) => deck.folder),
          );
      const message = `No deck ${wanted.join(' and ')}, so this list is empty.`;
      this.#tell([{ severity: 'warning', ...this.#placeOf(use), message, hint: `${nearest}Check the spelling.` }]);
    }
    return decks.filter(isWanted).map(describeDeck);
  }

  #find(use: Use): DeckEntry {
    const id = asPath(use.params.id);
    const { decks, catalog } = this.#site;
    const isWanted = (entry: DeckEntry): boolean => idOf(entry) === id;
    const found = decks.find(isWanted);
    if (found) return found;
    const place = this.#placeOf(use);
    if (catalog.decks.some(isWanted)) {
      fail(place, `The deck "${id}" is a draft, so it is not built.`, 'Remove its "draft: true", or this <Deck>.');
    }
    const ids = decks.map(idOf);
    const name = id.replace(/\.deck(\.\w+)?$/i, '');
    const inFolder = ids.find((known) => known === name || known.endsWith(`/${name}`));
    const hint = `${suggestion(inFolder ?? id, ids)}An id is the deck's path below the route, such as "week-01/intro".`;
    return fail(place, `There is no deck "${id}".`, hint);
  }

  #placeOf(use: Use): Place {
    return new Places(this.#site.project.root).of(use);
  }

  async #reporting<Result>(work: (report: Report) => Promise<Result>): Promise<Result | undefined> {
    const report = new Report();
    const result = await work(report).catch((error: unknown) => void report.record(error));
    this.#tell(report.diagnostics);
    return result;
  }
}
