import { basename, dirname, relative, sep } from 'node:path';
import { CONFIG_FILE, findConfigFile } from '../deck/widgets/widget.ts';
import { Report, type Diagnostic } from '../base/diagnostics.ts';
import { frozenFrontMatter } from '../deck/compute/index.ts';
import type { Options } from '../base/options.ts';
import { isInside, type Project } from '../base/project.ts';
import { parseDeck } from '../deck/parse/index.ts';
import { readSettings } from '../deck/source/settings.ts';
import { naturalOrder } from '../base/text.ts';
import { asText, memoize, merge, type Values } from '../base/values.ts';
import type { Urls } from '../base/urls.ts';
import { DECK_FILE } from '../base/file-names.ts';
import { readDeck, type DeckSource } from '../deck/read.ts';
import { plainWords } from '../deck/markdown/front-matter-text.ts';
import { plainTitles, type PlainTitles } from '../deck/titles.ts';
import { checkKeys, isShownIn } from '../deck/source/key-checks.ts';
import { judgeBrokenDeck, judgeDeck, type Verdict } from './drafts.ts';
import { misnamedDecks } from './misnamed.ts';
import { withoutPrivateText } from '../deck/markdown/private.ts';

/** What is known of a deck without rendering it. */
export interface DeckEntry {
  file: string;
  /** Its folder below the folder of decks, with `/`. */
  folder: string;
  /** Its path below the route. Empty for a deck that takes the index's place. */
  slug: string;
  href: string;
  /** Its title, or failing that its first heading or its name. */
  title: string;
  /** Its titles and authors without their markup. */
  plain: PlainTitles;
  frontMatter: Values;
  draft: boolean;
  /** Why it is taken for a draft, if it does not plainly say so. */
  doubt?: Diagnostic;
}

const HEADING_SEARCH_LENGTH = 5000;

function slugOf(path: string): string {
  const parts = path
    .normalize()
    .split('/')
    .map((part) =>
      part
        .trim()
        .replace(/[^\p{L}\p{N}\p{M}._~-]+/gu, '-')
        .replace(/^\.+/, ''),
    );
  return parts
    .filter((part, index) => part && !(index === parts.length - 1 && part.toLowerCase() === 'index'))
    .join('/');
}

/** The start of a body, which ends outside any comment, so that no heading is taken from one. */
function publicStart(body: string): string {
  const start = body.slice(0, HEADING_SEARCH_LENGTH);
  const comment = start.lastIndexOf('<!--');
  return comment > start.lastIndexOf('-->') ? start.slice(0, comment) : start;
}

function firstHeading(source: DeckSource): string {
  const written = { ...source.written, body: publicStart(source.written.body) };
  const { slides, frontMatter: inBody } = parseDeck({ ...source, written, widgetTags: new Set() }, new Report());
  const tokens = slides.flatMap((slide) => slide.tokens);
  const heading = withoutPrivateText(
    tokens.find((_, index) => tokens[index - 1]?.type === 'heading_open')?.content ?? '',
  );
  const { dialect } = source;
  const words = plainWords(heading, dialect, true);
  return plainWords(asText(inBody.title), dialect) || words.replace(/<[^<>]*>|[*`]/g, '').trim();
}

const isIndex = ({ file }: DeckEntry): boolean => /^index\.deck\./i.test(basename(file));

/** Folder by folder; within one, by `order`, then its index deck, then by name. */
function courseOrder(a: DeckEntry, b: DeckEntry): number {
  const rank = ({ frontMatter }: DeckEntry): number =>
    Number.parseFloat(asText(frontMatter.order) || `${Number.MAX_VALUE}`);
  const name = ({ file }: DeckEntry): string => basename(file).replace(DECK_FILE, '');
  const byFolder =
    a.folder === b.folder ? 0 : naturalOrder(a.folder.replaceAll('/', '\t'), b.folder.replaceAll('/', '\t'));
  return byFolder || rank(a) - rank(b) || Number(isIndex(b)) - Number(isIndex(a)) || naturalOrder(name(a), name(b));
}

/** The decks of a site. Each file's front matter is read once, until `forget` is told of a change. */
export class Catalog {
  readonly #project: Project;
  readonly #folder: string;
  readonly #options: Options;
  readonly #urls: Urls;
  readonly #entries = new Map<string, DeckEntry>();
  readonly #configs = new Map<string, { values: Values; diagnostics: Diagnostic[] }>();
  #files: string[] | undefined;
  #decks: DeckEntry[] | undefined;

  constructor(project: Project, folder: string, options: Options, urls: Urls) {
    this.#project = project;
    this.#folder = folder;
    this.#options = options;
    this.#urls = urls;
  }

  /** Every deck in course order, drafts too. */
  get decks(): DeckEntry[] {
    this.#files ??= this.#project.walk(this.#folder);
    this.#decks ??= this.#files.flatMap((file) => (DECK_FILE.test(file) ? this.entry(file) : [])).sort(courseOrder);
    return this.#decks;
  }

  /** Messages about the files that get no page although their author may expect one. */
  get leftOut(): Diagnostic[] {
    const doubts = this.decks.flatMap(({ doubt }) => doubt ?? []);
    return [...doubts, ...misnamedDecks(this.#files ?? [], this.#folder, this.#project)];
  }

  entry(file: string): DeckEntry {
    return memoize(this.#entries, file, () => this.#read(file));
  }

  defaultsFor(folder: string, report: Report): Values {
    const { values, diagnostics } = memoize(this.#configs, folder, () => {
      const found = new Report();
      const isTop = folder === this.#folder || folder === dirname(folder);
      const above = isTop ? this.#options.defaults : this.defaultsFor(dirname(folder), found);
      const file = findConfigFile(this.#project, folder);
      // A slug names one deck, so it cannot be a default.
      const { slug: _slug, ...own } = file ? this.#readConfig(file, found) : ({} as Values);
      return { values: merge(above, own), diagnostics: found.diagnostics };
    });
    report.add(...diagnostics);
    return values;
  }

  /** Reads again only what a changed file outdates. Returns whether the list of decks, or an entry in it, may differ. */
  forget(file: string, change: 'edited' | 'added or removed'): boolean {
    const isConfig = CONFIG_FILE.test(basename(file));
    if (isConfig) {
      this.#configs.clear();
      for (const deck of this.#entries.keys()) if (isInside(dirname(file), deck)) this.#entries.delete(deck);
    }
    const known = this.#entries.get(file);
    this.#entries.delete(file);
    if (change !== 'edited') this.#files = undefined;
    else if (!isConfig && (!known || JSON.stringify(known) === JSON.stringify(this.entry(file)))) return false;
    this.#decks = undefined;
    return true;
  }

  /** Errors for decks that would be built on one URL. Many hosts and disks do not tell letter cases apart. */
  clashes(decks: DeckEntry[]): Diagnostic[] {
    return [...Map.groupBy(decks, ({ slug }) => slug.toLowerCase()).values()].flatMap(([first, ...others]) =>
      others.map(({ file, href }) => ({
        severity: 'error' as const,
        file,
        line: 1,
        message: `This deck and ${this.#project.display(first?.file ?? '')} have the same URL, ${href}`,
        hint: 'Rename one, or give it another "slug" in its front matter.',
      })),
    );
  }

  #readConfig(file: string, report: Report): Values {
    const project = this.#project;
    const settings = readSettings(project.readText(file, report), { file, line: 1 }, report);
    const users = (): string[] => project.walk(dirname(file)).filter((user) => /\.html$|\.deck\./i.test(user));
    checkKeys({ file, ...settings }, (key) => isShownIn(users(), key, project), report);
    return settings.values;
  }

  #read(file: string): DeckEntry {
    const path = relative(this.#folder, file).split(sep).join('/').replace(DECK_FILE, '');
    let frontMatter: Values = {};
    let title = '';
    let plain: PlainTitles = { title, subtitle: '', authors: [] };
    let verdict: Verdict | undefined;
    // A fault here is reported when the deck is rendered.
    const ignored = new Report();
    try {
      frontMatter = this.defaultsFor(dirname(file), ignored);
      const source = readDeck(file, frontMatter, this.#project, ignored);
      // A copy, since a slice of the text would keep the whole deck in memory.
      frontMatter = merge(
        frontMatter,
        structuredClone(source.header.values),
        this.#options.knit ? frozenFrontMatter(file, source.text, this.#project) : {},
      );
      verdict = judgeDeck(file, source.text, frontMatter.draft, source.header.lines.get('draft'));
      plain = structuredClone(plainTitles(frontMatter, source.dialect));
      title = plain.title || firstHeading(source);
    } catch (error) {
      ignored.record(error);
    }
    verdict ??= judgeBrokenDeck(file, frontMatter.draft, ignored.errors, this.#project);
    const slug = slugOf(asText(frontMatter.slug) || path);
    const folder = path.split('/').slice(0, -1).join('/');
    return {
      file,
      folder,
      slug,
      href: this.#urls.page(slug),
      title: title || basename(slug) || 'Slides',
      plain,
      frontMatter,
      ...verdict,
    };
  }
}
