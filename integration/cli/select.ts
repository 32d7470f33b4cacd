import { basename, resolve } from 'node:path';
import { isInside } from '../base/project.ts';
import type { DeckEntry } from '../course/catalog.ts';
import type { Site } from '../course/site.ts';
import { suggestion } from '../base/text.ts';
import { Failure } from '../base/failure.ts';
import { DECK_FILE } from '../base/file-names.ts';

/** A deck is named by its file or a folder above it, by its URL or its path among the decks, or by its name alone. */
function decksNamed(name: string, { catalog, decksFolder, urls }: Site): DeckEntry[] {
  const paths = [resolve(name), resolve(decksFolder, name)];
  const bare = (path: string): string => path.replace(/^\/|\/$/g, '');
  const tests: ((deck: DeckEntry) => boolean)[] = [
    ...paths.map(
      (path) =>
        ({ file }: DeckEntry) =>
          isInside(path, file) || file.replace(DECK_FILE, '') === path,
    ),
    ({ slug, href }) => [slug, bare(href), bare(urls.withoutBase(href))].includes(bare(name)),
    ({ file, slug }) => [basename(file), basename(file).replace(DECK_FILE, ''), basename(slug)].includes(name),
  ];
  return tests.map((test) => catalog.decks.filter(test)).find((found) => found.length > 0) ?? [];
}

/** The files of the decks that a command line names. With no names, all that are published. */
export function selectDecks(names: string[], site: Site): Set<string> {
  if (site.decks.length === 0 && names.length === 0)
    throw new Failure(
      `There are no decks in ${site.project.display(site.decksFolder)}, or only drafts.`,
      'A deck is a file whose name ends in .deck.md.',
    );
  const chosen = names.flatMap((name) => {
    const found = decksNamed(name, site);
    const published = found.filter(({ draft }) => !draft);
    if (published.length) return published;
    if (found.length)
      throw new Failure(
        `"${name}" is a draft, and drafts are not built.`,
        'Remove "draft: true" from its front matter.',
      );
    const near = suggestion(
      name,
      site.decks.flatMap(({ slug }) => [slug, basename(slug)]),
    );
    throw new Failure(`There is no deck "${name}".`, `${near}Name a .deck.md file or a folder of them.`);
  });
  return new Set((names.length ? chosen : site.decks).map(({ file }) => file));
}
