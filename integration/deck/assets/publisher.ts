// Assets. In: HTML or CSS that names files by their paths. Out: the same text with URLs, and the files to publish
// under them. dependencies.ts and tags.ts add the styles and scripts of the page's widgets.
import { basename, dirname, extname } from 'node:path';
import type { Place, Report } from '../../base/diagnostics.ts';
import { isBuiltIn, type Project } from '../../base/project.ts';
import { type Urls, decodePath, isExternal } from '../../base/urls.ts';
import { countNewlines } from '../../base/text.ts';
import { publishFolder } from './folders.ts';
import { warnOfLfsPointer } from './lfs.ts';
import type { Pictures, Source } from './pictures/index.ts';
import { ShownPictures } from './pictures/shown.ts';
import { sourceFrom, type PictureFiles } from './pictures/sources.ts';
import { isPicture } from './pictures/twins.ts';
import { rewriteCss, rewriteHtml, type Resolve, type Use } from './rewrite.ts';
import { dataUrl, hashedName, AssetStore, type Content } from './store.ts';
import { DECK_FILE } from '../../base/file-names.ts';
import { hasPlaceholder } from '../../base/placeholders.ts';

/** Where some HTML or CSS was written, which decides what its paths mean. */
export interface Origin {
  report: Report;
  /** The folders in which to look for a path, in order. */
  folders: (path: string) => string[];
  /** The folders in which to look first for a path that starts with `/`. */
  roots?: string[];
  /** The place at which a URL was written. */
  placeOf: (url: string) => Place;
  /** Gives a picture in another form, if the file needs that. */
  convert?: (file: string, place: Place) => Promise<{ name: string; bytes: Buffer } | undefined>;
  /** The files that lie inside the deck's own, by their paths. */
  embedded?: Map<string, Buffer>;
  /** The files whose references led here. */
  via?: string[];
}

/** A file as it was published: its URL, and all that was published and read for it. */
interface Published {
  url: string;
  assets: AssetStore;
  files: string[];
}

/** What the publishers of a site share. */
export interface PublisherContext {
  /** Spares reading and hashing a file for each page that names it. */
  published: Map<string, Published>;
  /** Nothing, with `pictures: false`. */
  pictureFiles?: PictureFiles;
  /** Nothing in `astro dev` either, which does not wait for pictures to be encoded. */
  pictures?: Pictures;
  urls: Urls;
  publicFolder: string;
  /** For faults in files that many decks share. */
  report: Report;
  /** The URL of a deck's file, or `undefined` for a draft. */
  deckUrl: (file: string) => string | undefined;
}

/** `#top`, `?print`, or a `{{variable}}` that nothing filled. */
const NOT_A_PATH = /^[#?]|\{\{|%7B%7B/;

/** The line of `text` that holds a URL, or failing that its file name. */
export function lineWith(text: string, url: string, from = 0): number | undefined {
  const decoded = decodePath(url);
  const index = [url, decoded, basename(decoded)].map((form) => text.indexOf(form, from)).find((found) => found >= 0);
  return index === undefined ? undefined : countNewlines(text, from, index) + 1;
}

/** Turns one page's paths into URLs. An inlining publisher gives `data:` URLs, for `onefile`. */
export class Publisher {
  readonly inlines: boolean;
  /** The files behind the URLs that it has given. */
  readonly assets: AssetStore;
  /** Must be given the finished text, since the pictures that it shows are published only then. */
  readonly pictures: ShownPictures;
  readonly #context: PublisherContext & { project: Project };

  constructor(context: PublisherContext, project: Project, inlines: boolean) {
    this.#context = { ...context, project };
    this.inlines = inlines;
    this.assets = new AssetStore(context.urls.asset);
    const { pictures, report } = context;
    this.pictures = new ShownPictures({ pictures, report, assets: this.assets, inlines, root: project.root });
  }

  add(name: string, content: Uint8Array | string): string {
    return this.inlines ? dataUrl(name, content) : this.assets.add(hashedName(name, content), () => content);
  }

  addFolder(label: string, files: Record<string, string | Uint8Array>): string | undefined {
    return this.inlines ? undefined : publishFolder(label, files, this.assets, this.#context.project);
  }

  async publish(file: string, place: Place, via: string[] = []): Promise<string> {
    const { project, published } = this.#context;
    const key = `${this.inlines}:${file}`;
    const result = published.get(key) ?? (await this.#publishAfresh(file, place, via));
    published.set(key, result);
    this.assets.addAll(result.assets);
    project.noteOpened(result.files);
    return result.url;
  }

  async #publishAfresh(file: string, place: Place, via: string[]): Promise<Published> {
    const project = this.#context.project.tracking();
    const inner = new Publisher(this.#context, project, this.inlines);
    // The store keeps this function, so it must not hold on to the deck through `place`.
    const read = readerOf(project, file);
    let url: string;
    if (/\.(css|html?)$/i.test(file)) url = inner.add(basename(file), await inner.#rewritten(file, via));
    else if (this.inlines) url = dataUrl(file, project.read(file, place));
    else url = inner.assets.add(hashedName(basename(file), project.read(file, place)), read);
    return { url, assets: inner.assets, files: [...project.opened] };
  }

  /** A stylesheet or an HTML file, with its own references published. */
  async #rewritten(file: string, via: string[]): Promise<string> {
    const { project, report } = this.#context;
    const text = project.readText(file, report);
    const placeOf = (url: string): Place => ({ file, line: lineWith(text, url) });
    const resolve = this.resolver({ report, folders: () => [dirname(file)], placeOf, via: [...via, file] });
    // The text is now UTF-8, whatever the file says of itself. A byte-order mark outranks a <meta charset>.
    if (extname(file).toLowerCase() !== '.css')
      return this.pictures.inDocument(await rewriteHtml(`\uFEFF${text}`, resolve));
    return this.pictures.inCss(await rewriteCss(text.replace(/^@charset [^;]*;/, ''), resolve));
  }

  resolver(origin: Origin): Resolve {
    return async (written, use) => {
      const url = written.trim();
      const embedded = origin.embedded?.get(url);
      if (embedded) return this.#embeddedUrl(url, embedded, use, origin);
      if (!url || NOT_A_PATH.test(url) || hasPlaceholder(url) || isExternal(url)) return written;
      const [, path = '', suffix = ''] = /^([^?#]*)(.*)$/s.exec(url) ?? [];
      const found = path.startsWith('/')
        ? await this.#fromRoot(path, use, origin)
        : await this.#beside(path, use, origin);
      if (found === undefined) return written;
      return found + (found.startsWith('data:') ? suffix.replace(/^\?[^#]*/, '') : suffix);
    };
  }

  async #fromRoot(path: string, use: Use, origin: Origin): Promise<string | undefined> {
    const { project, urls, publicFolder } = this.#context;
    if (use === 'guess') return undefined;
    const inner = decodePath(urls.withoutBase(path));
    const inCourse =
      origin.roots &&
      project.find(
        `.${inner}`,
        origin.roots,
        lazyPlace(() => origin.placeOf(path)),
      );
    if (inCourse) return this.#urlOf(inCourse, use, origin.placeOf(path), origin);
    if (use === 'link' && !DECK_FILE.test(path)) return urls.withBase(path);
    if (urls.isAsset(path)) return path;
    const place = origin.placeOf(path);
    const inPublic = project.find(`.${inner}`, [publicFolder], place);
    if (inPublic && !this.inlines && !DECK_FILE.test(inPublic)) {
      warnOfLfsPointer(inPublic, place, origin.report);
      const converted = await this.#convertedUrl(inPublic, use, place, origin);
      this.#context.pictureFiles?.checkPublished(inPublic, 'is in public/', place, origin.report);
      return converted ?? urls.withBase(encodeURI(inPublic.slice(publicFolder.length).replaceAll('\\', '/')));
    }
    const file = inPublic ?? project.find(`.${inner}`, [project.root], place);
    if (file) return this.#urlOf(file, use, place, origin);
    // A frame or a script may be one of the site's own routes.
    if (use !== 'embed') this.#warnOfMissing(path, use, origin, [publicFolder]);
    return urls.withBase(path);
  }

  async #beside(path: string, use: Use, origin: Origin): Promise<string | undefined> {
    const { project } = this.#context;
    const decoded = decodePath(path);
    const folders = origin.folders(decoded);
    const place = lazyPlace(() => origin.placeOf(path));
    // Slidify courses link to the page that a deck became.
    const asDeck =
      use === 'link'
        ? ['.deck.md', '.deck.Rmd', '.deck.qmd', '.deck.ipynb'].map((ending) =>
            decoded.replace(/\.(html|[rq]?md|ipynb)$/i, ending),
          )
        : [];
    for (const candidate of new Set([decoded, path, ...asDeck])) {
      const file = project.find(candidate, folders, place) ?? this.#inPackage(candidate, origin, place);
      if (file) return this.#urlOf(file, use, place, origin);
    }
    if (use === 'link' && /^www\.[\w-]+\./.test(path)) return `http://${path}`;
    if (use === 'link' && /^[\w.+-]+@[\w-]+(\.[a-z]{2,})+$/i.test(path)) return `mailto:${path}`;
    const namesFile = use === 'link' ? /\.(?!html?$)\w+$/i.test(path) : use === 'picture' || /\.\w+$/.test(path);
    if (namesFile && use !== 'guess') this.#warnOfMissing(path, use, origin, folders);
    return undefined;
  }

  /** A stylesheet may name a file of an npm package, such as a font. */
  #inPackage(path: string, { via }: Origin, place: Place): string | undefined {
    const sheet = via?.at(-1);
    const { project } = this.#context;
    const file = sheet?.endsWith('.css') ? project.inPackage(path, dirname(sheet)) : undefined;
    return file && project.find(file, [project.root], place);
  }

  async #urlOf(file: string, use: Use, place: Place, origin: Origin): Promise<string | undefined> {
    if (DECK_FILE.test(file)) {
      const url = this.#context.deckUrl(file);
      const message = `"${basename(file)}" is a draft or lies outside the decks' folder, so this link leads nowhere.`;
      if (!url) origin.report.warn(place, message, 'Publish that deck, or remove the link.', 'broken-link');
      return url;
    }
    if (origin.via?.includes(file)) return undefined;
    warnOfLfsPointer(file, place, origin.report);
    const converted = await this.#convertedUrl(file, use, place, origin);
    const { pictureFiles, project } = this.#context;
    if (converted || !pictureFiles || !isPicture(file)) return converted ?? this.publish(file, place, origin.via);
    if (use === 'link') {
      pictureFiles.checkPublished(file, 'is linked', place, origin.report);
      return this.publish(file, place);
    }
    project.noteOpened([file]);
    return this.#show(pictureFiles.sourceOf(file, place), basename(file), place, origin);
  }

  async #convertedUrl(file: string, use: Use, place: Place, origin: Origin): Promise<string | undefined> {
    const picture = use === 'picture' ? await origin.convert?.(file, place) : undefined;
    if (!picture) return undefined;
    const { name, bytes } = picture;
    return this.#context.pictureFiles
      ? this.#show(sourceFrom(name, bytes), name, place, origin)
      : this.add(name, bytes);
  }

  #embeddedUrl(url: string, bytes: Buffer, use: Use, origin: Origin): string {
    const name = basename(url);
    if (use === 'link' || !this.#context.pictureFiles || !isPicture(name)) return this.add(name, bytes);
    return this.#show(
      sourceFrom(name, bytes),
      name,
      lazyPlace(() => origin.placeOf(url)),
      origin,
    );
  }

  #show(source: Source, label: string, place: Place, { report }: Origin): string {
    const url = this.inlines ? dataUrl(source.name, source.read()) : this.#context.urls.asset(source.name);
    return this.pictures.add(url, { source, label, place, report });
  }

  #warnOfMissing(path: string, use: Use, { report, placeOf }: Origin, folders: string[]): void {
    const searched = [...new Set(folders)]
      .filter((folder) => !isBuiltIn(folder))
      .map((folder) => this.#context.project.display(folder));
    report.warn(
      placeOf(path),
      `There is no ${use === 'picture' ? 'image' : 'file'} "${decodePath(path)}".`,
      `Correct the path, or add the file. Looked from ${searched.join(', ')}.`,
      use === 'link' ? 'broken-link' : 'missing-file',
    );
  }
}

function readerOf(project: Project, file: string): Content {
  return () => project.read(file);
}

/** Finding a URL's line means searching the source, and most URLs are never reported. */
function lazyPlace(find: () => Place): Place {
  return {
    get file(): string {
      return find().file;
    },
    get line(): number | undefined {
      return find().line;
    },
  };
}
