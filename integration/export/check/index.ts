import { Failure } from '../../base/failure.ts';
import { messageOf, type Diagnostic } from '../../base/diagnostics.ts';
import { mapFewAtOnce } from '../browser/pool.ts';
import { fileAt, type BuiltSite } from '../browser/server.ts';
import { Viewer, type Visit } from '../browser/viewer.ts';
import type { Site } from '../../course/site.ts';
import { naturalOrder, withCount } from '../../base/text.ts';
import { missingAltText } from './alt-text.ts';
import { fromDiagnostic, type Finding } from './finding.ts';
import { LinkChecker } from './links.ts';
import { overfullSlides } from './overflow.ts';
import { readPage } from './page.ts';
import { scriptFaults } from './scripts.ts';
import { watchScripts } from './scripts-in-page.ts';
import { sourcesOf } from './source.ts';
import type { BuiltDeck } from '../../course/built-deck.ts';
import { slideCount } from '../../deck/summary.ts';

interface BuiltCourse {
  site: Site;
  decks: BuiltDeck[];
}

/** What came of building a project for a command. */
export interface BuildOutcome {
  /** One for each `lectern()` in the config, and none if Astro stopped before it came to them. */
  builds: BuiltCourse[];
  /** Where the site was written. Missing if Astro stopped. */
  folder?: string;
  diagnostics: Diagnostic[];
  /** The paths, without the base, that a server answers and no file does. */
  serverRoutes: RegExp[];
}

export interface CheckResult {
  decks: number;
  /** Title slides too. */
  slides: number;
  /** As the index and the player count them. */
  numberedSlides: number;
  findings: Finding[];
  /** The build's notices, and slides that were shrunk and now fit. Nothing is lost, so they fail no check. */
  notices: Finding[];
}

const LAST_QUOTED_NAME = /([^"/\\]*)\/?"[^"]*$/;

/** A link to a deck may name its source or the page that it once became. */
const stemOf = (name: string): string => name.replace(/(\.deck)?\.(html|[rq]?md|mdx|ipynb)$/i, '');

function checkMarkup(
  { entry, outline, diagnostics }: BuiltDeck,
  site: Site,
  built: BuiltSite,
  links: LinkChecker,
): Finding[] {
  const { slides } = readPage(fileAt(built, entry.href) ?? '');
  const sourceOf = sourcesOf(outline, site.project);
  // The build has warned of most missing files already, and of links to drafts.
  const known = new Set(
    diagnostics.flatMap(({ kind, message }) => (kind ? stemOf(LAST_QUOTED_NAME.exec(message)?.[1] ?? '') : [])),
  );
  return outline.flatMap((slide) => {
    const elements = slides.get(String(slide.num)) ?? [];
    const source = sourceOf(slide);
    const broken = links
      .check(elements, entry.href, source)
      .filter(({ missing }) => !missing || !known.has(stemOf(missing)));
    return [...broken, ...missingAltText(elements, source)].map((found) => ({ ...found, file: slide.file, slide }));
  });
}

async function checkInBrowser(
  decks: BuiltDeck[],
  site: Site,
  built: BuiltSite,
  configFile: string,
): Promise<Finding[]> {
  const viewer = new Viewer(built, 'refused');
  const inspect = async (deck: BuiltDeck, { page }: Visit): Promise<Finding[]> => [
    ...(await overfullSlides(deck, page)),
    ...(await scriptFaults(deck, page, site.project, built)),
  ];
  const measure = (deck: BuiltDeck): Promise<Finding[]> =>
    viewer
      .visit(`${deck.entry.href}?view=print`, (visit) => inspect(deck, visit), watchScripts)
      .catch((error: unknown) => {
        if (error instanceof Failure) throw error;
        const message = `This deck could not be measured: ${messageOf(error).split('\n')[0]}`;
        return [
          { file: deck.entry.file, kind: 'error', message, hint: 'Open it in a browser and look at the console.' },
        ];
      });
  try {
    return (await mapFewAtOnce(decks, measure)).flat();
  } catch (error) {
    if (!(error instanceof Failure)) throw error;
    // The other findings still stand, but the check must not pass with this part undone.
    return [
      {
        file: configFile,
        kind: 'error',
        message: `Slides could not be checked for overflow. ${error.message}`,
        hint: error.hint,
      },
    ];
  } finally {
    await viewer.close();
  }
}

async function checkCourse(
  { site, decks }: BuiltCourse,
  folder: string,
  serverRoutes: RegExp[],
  configFile: string,
): Promise<Finding[]> {
  const built = { folder, base: site.urls.base };
  const links = new LinkChecker(site, built, serverRoutes);
  const shown = decks.filter(({ entry, outline }) => outline.length > 0 && fileAt(built, entry.href));
  console.error(`Checking ${withCount(shown.length, 'deck')}…`);
  const inMarkup = shown.flatMap((deck) => checkMarkup(deck, site, built, links));
  return [...inMarkup, ...(await checkInBrowser(shown, site, built, configFile))];
}

export async function checkSite(
  { builds, folder, diagnostics, serverRoutes }: BuildOutcome,
  configFile: string,
): Promise<CheckResult> {
  const decks = builds.flatMap((course) => course.decks);
  const outlines = new Map(decks.map(({ entry, outline }) => [entry.file, outline]));
  let all = diagnostics.map((diagnostic) => fromDiagnostic(diagnostic, outlines.get(diagnostic.file)));
  if (folder)
    for (const course of builds) all = all.concat(await checkCourse(course, folder, serverRoutes, configFile));
  const distinct = [...new Map(all.map((found) => [`${found.file}:${found.line}:${found.message}`, found])).values()];
  distinct.sort((a, b) => naturalOrder(a.file, b.file) || (a.line ?? 0) - (b.line ?? 0));
  const { findings = [], notices = [] } = Object.groupBy(distinct, ({ kind }) =>
    kind === 'shrunk' || kind === 'notice' ? 'notices' : 'findings',
  );
  return {
    decks: decks.length,
    numberedSlides: decks.reduce((sum, deck) => sum + slideCount(deck), 0),
    slides: decks.reduce((sum, { outline }) => sum + outline.length, 0),
    findings,
    notices,
  };
}
