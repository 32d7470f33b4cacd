import { dirname } from 'node:path';
import { lineWith, type Origin } from './assets/publisher.ts';
import type { Place } from '../base/diagnostics.ts';
import { isBuiltIn, type Project } from '../base/project.ts';
import { asText, memoize } from '../base/values.ts';
import type { OpenDeck } from './open.ts';

/** Each search reads the whole slide. Past this many, a message gives the slide's first line. */
const MAX_SEARCHES = 200;

/** Paths are beside the deck. One into `assets/`, or one from front matter, may also be in a folder above. */
export function foldersFor({ folders, frontMatter }: OpenDeck, path: string): string[] {
  const isShared =
    /^(\.\/)?assets[/\\]/i.test(path) || Object.values(frontMatter).some((value) => asText(value) === path);
  return isShared ? folders : folders.slice(0, 1);
}

/** Tells what the paths on a deck's slides mean, and on which line of the deck or of a layout each was written. */
export class DeckOrigins {
  readonly #deck: OpenDeck;
  readonly #project: Project;
  readonly #convert: Origin['convert'];
  #lines: string[] | undefined;

  constructor(deck: OpenDeck, project: Project, convert: Origin['convert']) {
    this.#deck = deck;
    this.#project = project;
    this.#convert = convert;
  }

  /** For HTML made from the lines `first` up to `end` of the deck, through the given layouts. */
  of(first: number, end: number | undefined, layoutFiles: Set<string>): Origin {
    const { file, report } = this.#deck;
    const own = (): string[] => [...layoutFiles].filter((layout) => !isBuiltIn(layout));
    const places = new Map<string, Place>();
    const search = (url: string): Place => {
      this.#lines ??= this.#deck.text.split('\n');
      const line = lineWith(this.#lines.slice(first - 1, end).join('\n'), url);
      if (line) return { file, line: first + line - 1 };
      const inLayouts = own().map((layout) => ({
        file: layout,
        line: lineWith(this.#project.readText(layout, report), url),
      }));
      return inLayouts.find((place) => place.line) ?? { file, line: first };
    };
    // A layout's own files may be beside it, or in its widget or framework.
    const folders = (path: string): string[] => [
      ...foldersFor(this.#deck, path),
      ...own().flatMap((layout) => [dirname(layout), dirname(dirname(layout))]),
    ];
    const placeOf = (url: string): Place =>
      places.size < MAX_SEARCHES ? memoize(places, url, () => search(url)) : { file, line: first };
    return { report, folders, placeOf, convert: this.#convert };
  }
}
