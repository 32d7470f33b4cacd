// The pictures that one page or stylesheet shows. Each has its source's URL until the text is finished, and only the
// files that the finished text names are published.
import type { Place, Report } from '../../../base/diagnostics.ts';
import { dataUrl, type AssetStore } from '../store.ts';
import type { LightFile, Obstacle, Pictures, Source } from './index.ts';
import { lightenCss, lightenHtml, type Replacement, type Replacer, type Wish } from './markup.ts';
import { PICTURE_SCRIPT } from './script.ts';
import { PageStyles } from './styles.ts';

export interface Shown {
  source: Source;
  /** The file's own name, and where it was written, for a message. */
  label: string;
  place: Place;
  report: Report;
}

interface Host {
  /** Nothing, where pictures are not encoded. */
  pictures: Pictures | undefined;
  assets: AssetStore;
  inlines: boolean;
  /** Hears of what concerns the whole site. */
  report: Report;
  root: string;
}

/** Captures `0a1b2c3d4e.png`, the part of a published file's URL that no escaping changes. */
const HASH_AND_EXTENSION = /\.(?=([\da-f]{10}\.\w+))/g;
/** The end of the head, or else the first tag that may be or hold a picture. */
const BEFORE_PICTURES = [/<\/head>/i, /<body\b/i, /<(?!!|html\b|head\b|meta\b)/i];

/** `/a.png?twin=2#left`: a URL, what `add` has put after it, and what the author has. */
const URL_PARTS = /^([^?#]*)(\?twin=\d+)?(.*)$/s;

const fragmentOf = (name: string): string => `#${encodeURIComponent(name)}`;

export class ShownPictures {
  readonly #host: Host;
  /** By their URLs. */
  readonly #shown = new Map<string, Shown>();

  constructor(host: Host) {
    this.#host = host;
  }

  /** Returns the URL to write for now. Equal files share one, so a query tells which name a second was written with. */
  add(url: string, shown: Shown): string {
    const first = this.#shown.get(url);
    const isTwin = first && first.label !== shown.label && this.#host.pictures && !this.#host.inlines;
    const written = isTwin ? `${url}?twin=${this.#shown.size}` : url;
    if (!this.#shown.has(written)) this.#shown.set(written, shown);
    return written;
  }

  async inCss(css: string): Promise<string> {
    return this.#finish(css, () => lightenCss(css, this.#replacer(css, false)));
  }

  /** For an HTML file that is the author's own, and gains no script. */
  async inDocument(html: string): Promise<string> {
    return this.#finish(html, () => lightenHtml(html, this.#replacer(html, false)));
  }

  async inPage(html: string): Promise<string> {
    return this.#finish(html, async () => {
      const page = await lightenHtml(html, this.#replacer(html, true));
      const position = / data-(?:pixels|phone)="/.test(page) && BEFORE_PICTURES.find((tag) => tag.test(page));
      return position ? page.replace(position, (next) => PICTURE_SCRIPT + next) : page;
    });
  }

  async #finish(text: string, lighten: () => Promise<string>): Promise<string> {
    if (this.#shown.size === 0) return text;
    const { pictures, assets, inlines } = this.#host;
    const finished = pictures ? await lighten() : text;
    if (inlines) return finished;
    const named = new Set(Array.from(finished.matchAll(HASH_AND_EXTENSION), ([, ending]) => ending));
    for (const { source } of this.#shown.values())
      if (named.has(source.name.split('.').slice(-2).join('.'))) assets.add(source.name, source.read);
    return finished;
  }

  #replacer(text: string, isScripted: boolean): Replacer {
    const styles = new PageStyles(text, this.#host.assets);
    return {
      isScripted,
      replace: (url, wish) => this.#replace(url, wish, styles),
      backgroundsCover: () => styles.backgroundsCover,
    };
  }

  async #replace(written: string, wish: Wish, styles: PageStyles): Promise<Replacement | undefined> {
    const { pictures, assets, inlines } = this.#host;
    const [, url = '', twin = '', suffix = ''] = URL_PARTS.exec(written) ?? [];
    const shown = this.#shown.get(url + twin);
    if (!shown) return undefined;
    // A fragment changes nothing of what is fetched, and lets the author's CSS still find the picture by its name.
    const named = (published: string): string =>
      published + (suffix || (styles.misses(published, shown.label) ? fragmentOf(shown.label) : ''));
    const result = await pictures?.lighten(shown.source, wish !== 'same pixels');
    if (result && !('files' in result)) this.#tell(result, shown);
    if (!result || !('files' in result) || result.files.length === 0) return { url: named(url), width: 0, files: [] };
    const publish = ({ hash, width, read }: LightFile): Replacement['files'][number] => {
      const name = [...shown.source.name.split('.').slice(0, -2), hash, 'webp'].join('.');
      return { width, url: inlines ? dataUrl(name, read()) : assets.add(name, read) };
    };
    const files = result.files.slice(0, wish === 'sizes' && !inlines ? 2 : 1).map(publish);
    const still = result.isAnimated ? undefined : result.format;
    return { url: named(files[0]?.url ?? url), still, width: result.width, files };
  }

  #tell(obstacle: Obstacle, { label, place, report }: Shown): void {
    if ('unreadable' in obstacle) {
      const message = `"${label}" cannot be read as a picture (${obstacle.unreadable}), so it is published as it came.`;
      report.notice(place, message, 'If the slide does not show it whole, save it again from a picture editor.');
    } else {
      this.#host.report.notice(
        { file: this.#host.root },
        'The package sharp is not installed, so pictures are published at their full weight.',
        'Run "npm install sharp", or give lectern() the option pictures: false.',
      );
    }
  }
}
