import { dirname } from 'node:path';
import { lineWith, type Origin } from './assets/publisher.ts';
import type { Place, LinePlace } from '../base/diagnostics.ts';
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
  readonly #lines = new Map<string, string[]>();

  constructor(deck: OpenDeck, project: Project, convert: Origin['convert']) {
    this.#deck = deck;
    this.#project = project;
    this.#convert = convert;
  }

  #linesOf(file: string): string[] {
    const { text, report } = this.#deck;
    const read = (): string => (file === this.#deck.file ? text : this.#project.readText(file, report));
    return memoize(this.#lines, file, () => read().split('\n'));
  }

  /** For HTML made from what was written between `start` and `next`, through the given layouts. */
  of(start: LinePlace, next: LinePlace | undefined, layoutFiles: Set<string>): Origin {
    const { report } = this.#deck;
    const { file, line: first } = start;
    const end = next?.file === file ? next.line : undefined;
    const own = (): string[] => [...layoutFiles].filter((layout) => !isBuiltIn(layout));
    const places = new Map<string, Place>();
    const search = (url: string): Place => {
      const line = lineWith(
        this.#linesOf(file)
          .slice(first - 1, end)
          .join('\n'),
        url,
      );
      if (line) return { file, line: first + line - 1 };
      const included = this.#deck.parsed.env.lines.find(({ place, text }) => place.file !== file && text.includes(url));
      if (included) return included.place;
      const inLayouts = own().map((layout) => ({
        file: layout,
        line: lineWith(this.#project.readText(layout, report), url),
      }));
      return inLayouts.find((place) => place.line) ?? start;
    };
    // A layout's own files may be beside it, or in its widget or framework.
    const folders = (path: string): string[] => [
      ...foldersFor(this.#deck, path),
      ...own().flatMap((layout) => [dirname(layout), dirname(dirname(layout))]),
    ];
    const placeOf = (url: string): Place =>
      places.size < MAX_SEARCHES ? memoize(places, url, () => search(url)) : start;
    const roots = this.#deck.parsed.env.dialect.traits.hasCourseRoot ? this.#deck.folders.toReversed() : undefined;
    return { report, folders, roots, placeOf, embedded: this.#deck.embedded, convert: this.#convert };
  }
}
