import { getAttribute, type Element } from '../../base/html/tree.ts';
import { pdfName } from '../../course/pdf-name.ts';
import { fileAt, type BuiltSite } from '../browser/server.ts';
import type { Site } from '../../course/site.ts';
import { suggestion } from '../../base/text.ts';
import { memoize } from '../../base/values.ts';
import type { Finding } from './finding.ts';
import { readPage } from './page.ts';
import type { SlideSource } from './source.ts';
import { decodePath } from '../../base/urls.ts';

type Fault = Pick<Finding, 'kind' | 'message' | 'hint'>;

interface BrokenLink extends Omit<Finding, 'file'> {
  /** The name of the file, where it is the file that is missing. */
  missing?: string;
}

/** Stands for a site whose address is not set. It is only compared, never asked. */
const NO_ORIGIN = 'https://site.invalid';
const URL_ATTRIBUTES = [
  'href',
  'src',
  'poster',
  'data-src',
  'data-background-image',
  'data-background-video',
  'data-background-iframe',
];

/** Follows links within a built site. */
export class LinkChecker {
  readonly #site: Site;
  readonly #built: BuiltSite;
  readonly #serverRoutes: RegExp[];
  /** A command's build leaves these out. */
  readonly #pdfs: Set<string>;
  readonly #targets = new Map<string, { ids: Set<string>; numbers: Set<string> }>();

  constructor(site: Site, built: BuiltSite, serverRoutes: RegExp[]) {
    this.#site = site;
    this.#built = built;
    this.#serverRoutes = serverRoutes;
    this.#pdfs = new Set(site.settings.options.pdf ? site.decks.map(({ slug }) => site.urls.file(pdfName(slug))) : []);
  }

  /** The links and embedded files of a slide that lead nowhere. `href` is its deck's URL. */
  check(elements: Element[], href: string, source: SlideSource): BrokenLink[] {
    const page = new URL(href, this.#site.settings.origin ?? NO_ORIGIN);
    return elements.flatMap((element) =>
      [...URL_ATTRIBUTES, ...(element.tagName === 'object' ? ['data'] : [])].flatMap((attribute) => {
        const written = getAttribute(element, attribute)?.trim();
        const url = written ? URL.parse(written, page.href) : null;
        if (!written || url?.origin !== page.origin) return [];
        const isLink = attribute === 'href' && /^(a|area)$/.test(element.tagName);
        return this.#follow(url, written, isLink, source) ?? [];
      }),
    );
  }

  #follow(url: URL, written: string, isLink: boolean, source: SlideSource): BrokenLink | undefined {
    const { urls } = this.#site;
    const file = fileAt(this.#built, url.pathname);
    const shown = decodePath(written);
    const spellings = [written, shown, urls.withoutBase(written), urls.withoutBase(shown)];
    if (file) {
      const fault = isLink && /\.html?$/i.test(file) ? this.#followHash(file, url.hash, shown) : undefined;
      return fault && { ...fault, line: source.lineOf([...spellings, url.hash, decodePath(url.hash)]) };
    }
    const inner = urls.withoutBase(url.pathname);
    // A full URL outside the base may well be another site on the same host.
    const isElsewhere = Boolean(urls.base) && inner === url.pathname && /^(https?:)?\/\//i.test(written);
    if (
      isElsewhere ||
      this.#pdfs.has(url.pathname) ||
      this.#serverRoutes.some((route) => route.test(decodePath(inner)))
    )
      return undefined;
    const missing = decodePath(url.pathname).replace(/\/$/, '').replace(/.*\//s, '');
    return {
      kind: isLink ? 'broken-link' : 'missing-file',
      line: source.lineOf([...spellings, missing]),
      message: isLink ? `The link "${shown}" leads to no page or file of the site.` : `There is no file "${shown}".`,
      hint: isLink
        ? 'Correct it. To link to a deck, give the path of its .deck.md file.'
        : 'Correct the path, or add the file.',
      missing,
    };
  }

  #followHash(file: string, hash: string, shown: string): Fault | undefined {
    const { ids, numbers } = memoize(this.#targets, file, () => {
      const page = readPage(file);
      return { ids: page.ids, numbers: new Set(page.slides.keys()) };
    });
    const name = decodePath(hash.slice(1)).replace(/:~:.*/s, '');
    // reveal.js writes #/id and #/3/1.
    const id = numbers.size ? name.replace(/^\/([^/]*).*/s, '$1') : name;
    if (!id || /^top$/i.test(id) || ids.has(name) || ids.has(id) || numbers.has(id)) return undefined;
    const isNumber = numbers.size > 0 && /^\d+$/.test(id);
    return {
      kind: 'broken-link',
      message: `The link "${shown}" leads to ${isNumber ? `slide ${id}` : `the id "${id}"`}, which that ${numbers.size ? 'deck' : 'page'} does not have.`,
      hint: isNumber
        ? `Its last slide is ${[...numbers].at(-1)}. A link to a slide's #id holds when slides move.`
        : `${suggestion(id, ids)}A slide gets an id on its separator: --- #${id}`,
    };
  }
}
