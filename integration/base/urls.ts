export interface UrlSettings {
  base: string;
  route: string;
  trailingSlash: 'always' | 'never' | 'ignore';
  format: 'directory' | 'file' | 'preserve';
  /** Astro's `build.assets`. */
  assets: string;
  /** Astro's `build.assetsPrefix`: one, or one for each extension and a `fallback`. */
  assetsPrefix?: string | Record<string, string>;
  /** Whether the site has a Pagefind index of its own, as Starlight's has. */
  hasOwnSearch?: boolean;
  /** Astro's `site`. */
  origin?: string;
}

/** `https://…`, `mailto:…` or `//host/…`. */
export function isExternal(url: string): boolean {
  return /^(?:[a-z][a-z\d+.-]+:|\/\/)/i.test(url);
}

export function decodePath(path: string): string {
  try {
    return decodeURIComponent(path);
  } catch {
    return path; // A bare %, as in "50% done.png".
  }
}

const segments = (...paths: string[]): string[] => paths.flatMap((path) => path.split('/')).filter(Boolean);

/** The one place that knows about `base`, `trailingSlash` and `build.format`. */
export class Urls {
  /** With no closing slash, so empty for a site at the root. */
  readonly base: string;
  /** Astro's route pattern for the decks and the index. */
  readonly pattern: string;
  /** Lectern's folder of hashed files, from the top of the output. */
  readonly assetsPath: string;
  /** The URLs, with no closing slash, that stand for the top of the output in the URLs of assets. */
  readonly assetsPrefixes: string[];
  /** The folder of the search index, among the decks. */
  readonly searchFolder: string;
  readonly #prefixes: Record<string, string>;
  readonly #settings: UrlSettings;

  constructor(settings: UrlSettings) {
    this.#settings = settings;
    this.base = ['', ...segments(settings.base)].join('/');
    this.pattern = `/${segments(settings.route, '[...deck]').join('/')}`;
    this.assetsPath = segments(settings.assets, 'lectern').join('/');
    const { assetsPrefix = {} } = settings;
    const written = typeof assetsPrefix === 'string' ? { fallback: assetsPrefix } : assetsPrefix;
    const prefixes = Object.entries(written).filter(([, prefix]) => prefix);
    this.#prefixes = Object.fromEntries(prefixes.map(([kind, prefix]) => [kind, prefix.replace(/\/$/, '')]));
    this.assetsPrefixes = [...new Set(Object.values(this.#prefixes))];
    this.searchFolder = settings.hasOwnSearch && !this.pathInRoute('') ? 'pagefind-decks' : 'pagefind';
  }

  /** The URL of a file in Lectern's folder of hashed files. */
  readonly asset = (name: string): string => {
    const prefix = this.#prefixes[name.slice(name.lastIndexOf('.') + 1)] ?? this.#prefixes.fallback ?? this.base;
    return `${prefix}/${this.assetsPath}/${encodeURI(name)}`;
  };

  /** The name of the hashed file that a URL is for, if it is for one. */
  assetName(url: string): string | undefined {
    const folders = [this.base, ...this.assetsPrefixes].map((prefix) => `${prefix}/${this.assetsPath}/`);
    const folder = folders.find((candidate) => url.startsWith(candidate));
    return folder && decodePath(url.slice(folder.length));
  }

  withoutBase(path: string): string {
    const hasBase = path.startsWith(this.base) && /^([/?#]|$)/.test(path.slice(this.base.length));
    return hasBase ? path.slice(this.base.length) || '/' : path;
  }

  /** Adds the base to a root-relative URL that does not have it yet. */
  withBase(path: string): string {
    return this.withoutBase(path) === path ? this.base + path : path;
  }

  isAsset(path: string): boolean {
    return this.assetName(path) !== undefined;
  }

  /** The path of a file that lies with the decks, from the top of the output. */
  pathInRoute(name: string): string {
    return segments(this.#settings.route, name).join('/');
  }

  /** The URL of a file that lies with the decks. */
  file(name: string): string {
    return `${this.base}/${segments(this.pathInRoute(name)).map(encodeURIComponent).join('/')}`;
  }

  /** The URL of a deck. The empty slug is the index. */
  page(slug: string): string {
    const { format, trailingSlash } = this.#settings;
    if (!this.pathInRoute(slug)) return this.base && trailingSlash === 'never' ? this.base : `${this.base}/`;
    return this.file(slug) + (format !== 'directory' ? '.html' : trailingSlash === 'never' ? '' : '/');
  }

  /** The file that Astro writes for a page, from the top of the output. */
  pageFile(slug: string): string {
    const path = this.pathInRoute(slug);
    return !path ? 'index.html' : this.#settings.format === 'directory' ? `${path}/index.html` : `${path}.html`;
  }

  /** The full URL, where Astro's `site` is set. */
  absolute(href: string): string | undefined {
    return this.#settings.origin && new URL(href, this.#settings.origin).href;
  }
}
