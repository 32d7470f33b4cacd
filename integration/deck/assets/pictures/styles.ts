// What a page's CSS expects of its pictures.
import type { AssetStore } from '../store.ts';

/** A rule that undoes the `cover` which frameworks give to a slide's background. */
const NATURAL_BACKGROUND = /background-size\s*:\s*(?:auto|initial|unset|revert)\s*[;}!"']/i;
/** `[src*="logo"]` or `[src$=".png"]`. It captures the sign and the text. */
const BY_NAME = /\[src([*$])=["']?([^\]"'\s]{1,200})/g;
/** Lectern's own sheets find a lightened picture by this attribute. */
const OWN_SELECTOR = '[data-still';

export class PageStyles {
  readonly #page: string;
  readonly #assets: AssetStore;
  #texts: string[] | undefined;
  #covers: boolean | undefined;
  #selectors: ((url: string) => boolean)[] | undefined;

  constructor(page: string, assets: AssetStore) {
    this.#page = page;
    this.#assets = assets;
  }

  get backgroundsCover(): boolean {
    return (this.#covers ??= !this.#all().some((css) => NATURAL_BACKGROUND.test(css)));
  }

  /** Whether a selector that would find a picture by its file's name does not find it by this URL. */
  misses(url: string, name: string): boolean {
    this.#selectors ??= this.#all()
      .flatMap((css) => (css.includes('[src') ? css.split('}') : []))
      .filter((rule) => !rule.includes(OWN_SELECTOR))
      .flatMap((rule) => [...rule.matchAll(BY_NAME)])
      .map(
        ([, sign, text = '']) =>
          (src) =>
            sign === '$' ? src.endsWith(text) : src.includes(text),
      );
    return this.#selectors.some((finds) => finds(name) && !finds(url));
  }

  #all(): string[] {
    const sheets = (): string[] => this.#assets.names.filter((name) => name.endsWith('.css'));
    return (this.#texts ??= [this.#page, ...sheets().map((name) => String(this.#assets.get(name)?.()))]);
  }
}
