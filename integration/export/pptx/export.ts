import { join } from 'node:path';
import { messageOf } from '../../base/diagnostics.ts';
import { Failure } from '../../base/failure.ts';
import { withCount } from '../../base/text.ts';
import type { BuiltDeck } from '../../course/built-deck.ts';
import { pdfName } from '../../course/pdf-name.ts';
import { authorsOf } from '../../deck/scope.ts';
import { mapFewAtOnce } from '../browser/pool.ts';
import { Viewer, type Visit } from '../browser/viewer.ts';
import { writeExport } from '../overwrite.ts';
import type { ExportJob } from '../pdf/export.ts';
import { captureDeck } from './capture.ts';
import { writePresentation } from './presentation.ts';

/** A deck's file, from the folder of them. */
export const pptxPath = ({ entry }: BuiltDeck): string => pdfName(entry.slug).replace(/pdf$/, 'pptx');

/** Makes a PowerPoint file of each deck. */
export async function exportPresentations({ site, decks, builtFolder, out, log }: ExportJob): Promise<void> {
  const { urls, project } = site;
  const viewer = new Viewer(
    { folder: builtFolder, base: urls.base, assetsPrefixes: urls.assetsPrefixes, pictures: site.pictures },
    'allowed',
  );
  let done = 0;
  let hasDeadLinks = false;

  const convert = async (deck: BuiltDeck, { page, origin, unreached }: Visit): Promise<void> => {
    const { title, frontMatter, file } = deck.entry;
    const source = project.display(file);
    const lacking = [...unreached];
    const captured = await captureDeck(page);
    if (captured.slides.length === 0)
      throw new Failure(
        `${source} does not show all its slides in the print view, so it cannot be exported.`,
        'Have its framework call layOutPaper() for ?view=print, or export it with a built-in framework.',
      );
    const publish = (url: string): string | undefined => {
      const published = url.startsWith(`${origin}/`) ? urls.absolute(url.slice(origin.length)) : url;
      hasDeadLinks ||= !published;
      return published;
    };
    const bytes = await writePresentation(captured, { title, author: authorsOf(frontMatter).join(', '), publish });
    writeExport(join(out, pptxPath(deck)), bytes);
    log.info(`[${++done}/${decks.length}] ${pptxPath(deck)} (${withCount(captured.slides.length, 'slide')})`);
    for (const url of lacking) log.warn(`${source}: ${url} could not be fetched, so the PowerPoint file lacks it.`);
    for (const { number, hasMedia, isOverfull } of captured.slides) {
      const slide = deck.outline.find(({ num }) => String(num) === number);
      const place = `${project.display(slide?.file ?? file)}:${slide?.line ?? 1}`;
      if (hasMedia)
        log.warn(
          `${place}: the video, sound or frame on slide ${number} became a still picture. ` +
            'To play it in PowerPoint, add it there with Insert.',
        );
      if (isOverfull)
        log.warn(
          `${place}: slide ${number} holds too much, and PowerPoint cannot scroll, so its text is very small. ` +
            'Split the slide, or take something out.',
        );
    }
  };

  const exportOne = async (deck: BuiltDeck): Promise<void> => {
    const href = `${deck.entry.href}?view=print`;
    try {
      await viewer.visit(href, (visit) => convert(deck, visit));
    } catch (error) {
      if (error instanceof Failure) throw error;
      throw new Failure(
        `${project.display(deck.entry.file)} could not be exported: ${messageOf(error).split('\n')[0]}`,
        `Open ${href} in a browser and look at its console.`,
      );
    }
  };

  try {
    await mapFewAtOnce(decks, exportOne);
  } finally {
    await viewer.close();
  }
  if (hasDeadLinks)
    log.warn(
      'Links to other pages of the site are plain text in these files. Set "site" in astro.config to keep them.',
    );
}
