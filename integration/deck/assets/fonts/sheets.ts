// Publishes the stylesheets that declare built-in fonts, with slices in place of the whole files.
import { readFileSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { isBuiltIn, type Project } from '../../../base/project.ts';
import { memoize } from '../../../base/values.ts';
import type { Asset } from '../dependencies.ts';
import { lineWith, Publisher, type PublisherContext } from '../publisher.ts';
import { rewriteCss } from '../rewrite.ts';
import type { AssetStore } from '../store.ts';
import { fontCatalog, LICENCE_FILE, SLICE_FOLDER } from './catalog.ts';
import { withSlices } from './faces.ts';
import { allOf, ANY_TEXT, SCRIPT_NEEDS, styleNeeds, type FontNeeds } from './needs.ts';

/** A stylesheet asks for slices with these words in a comment, so a copy of a built-in one has them too. */
const REQUEST = 'served in slices';

interface Context {
  project: Project;
  publisher: Publisher;
  publishing: PublisherContext;
}

interface SlicedSheet {
  url: string;
  assets: AssetStore;
  files: string[];
}

interface Known {
  texts: Map<string, { isSliced: boolean; needs: FontNeeds }>;
  sheets: Map<string, SlicedSheet>;
}

/** A site gets a new `publishing` when a file changes. */
const knownBySite = new WeakMap<PublisherContext, Known>();

function knownOf({ publishing }: Context): Known {
  const known = knownBySite.get(publishing) ?? { texts: new Map(), sheets: new Map() };
  knownBySite.set(publishing, known);
  return known;
}

function factsOf(file: string, context: Context): { isSliced: boolean; needs: FontNeeds } {
  return memoize(knownOf(context).texts, file, () => {
    const css = context.project.read(file).toString();
    const isSliced = css.includes(REQUEST) && Object.keys(fontCatalog().text).length > 0;
    return { isSliced, needs: isBuiltIn(file) ? {} : styleNeeds(css.replace(/@font-face\s*\{[^{}]*\}/g, '')) };
  });
}

async function publishAfresh(file: string, needs: FontNeeds, context: Context): Promise<SlicedSheet> {
  const { publishing } = context;
  const project = context.project.tracking();
  const publisher = new Publisher(publishing, project, context.publisher.inlines);
  const text = project.readText(file, publishing.report);
  const resolve = publisher.resolver({
    report: publishing.report,
    folders: () => [dirname(file), SLICE_FOLDER],
    placeOf: (url) => ({ file, line: lineWith(text, url) }),
    via: [file],
  });
  // Each font names its owner and its licence. The licence's text lies beside the fonts.
  if (!publisher.inlines) publisher.add(basename(LICENCE_FILE), readFileSync(LICENCE_FILE));
  const css = await publisher.pictures.inCss(await rewriteCss(withSlices(text, needs), resolve));
  const url = publisher.add(basename(file), css);
  return { url, assets: publisher.assets, files: [...project.opened] };
}

async function publishSliced(file: string, asked: FontNeeds, context: Context): Promise<string> {
  const { publisher, project } = context;
  // Light weights come from the whole files. A onefile deck carries those only if it asks, and then needs no slices.
  const needs = allOf([asked, publisher.inlines ? { features: asked.lightWeights } : { lightWeights: true }]);
  const { sheets } = knownOf(context);
  const key = [publisher.inlines, ...Object.keys(needs).sort(), file].join();
  const sheet = sheets.get(key) ?? (await publishAfresh(file, needs, context));
  sheets.set(key, sheet);
  publisher.assets.addAll(sheet.assets);
  project.noteOpened(sheet.files);
  return sheet.url;
}

/** The URLs of a page's stylesheets, by their files. `ofText` is what a deck's own text needs. */
export async function publishWithFonts(
  assets: Asset[],
  ofText: FontNeeds | undefined,
  context: Context,
): Promise<Map<string, string>> {
  const { project, publisher } = context;
  const files = assets.filter(({ kind, isUrl }) => kind === 'css' && !isUrl).map(({ location }) => location);
  const { sliced = [], others = [] } = Object.groupBy(files, (file) =>
    factsOf(file, context).isSliced ? 'sliced' : 'others',
  );
  const urls = new Map<string, string>();
  // These go first, so that the sheets that they import are known too.
  for (const file of others) urls.set(file, await publisher.publish(file, { file }));

  // Only a deck's `project` is its own. That of another page may have read the files of the whole site.
  const sheets = ofText ? [...project.opened].filter((file) => /\.s?css$/i.test(file)) : others;
  const hasScript = assets.some(({ kind, location }) => kind !== 'css' && !isBuiltIn(location));
  const needs = allOf([
    ofText ?? ANY_TEXT,
    hasScript ? SCRIPT_NEEDS : {},
    ...sheets.map((file) => factsOf(file, context).needs),
  ]);
  for (const file of sliced) urls.set(file, await publishSliced(file, needs, context));
  return urls;
}
