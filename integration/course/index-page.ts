import { dirname, join } from 'node:path';
import { findCode } from '../deck/widgets/hooks.ts';
import { stylesheets } from '../deck/assets/dependencies.ts';
import { lineWith, type Publisher } from '../deck/assets/publisher.ts';
import { rewriteHtml } from '../deck/assets/rewrite.ts';
import { assetTags, moduleTags } from '../deck/assets/tags.ts';
import type { Widget } from '../deck/widgets/widget.ts';
import { DEFAULT_FRAMEWORK } from '../deck/open.ts';
import { findTheme } from '../deck/theme.ts';
import { PACKAGE_FOLDER } from '../base/project.ts';
import type { Layout } from '../deck/templates/layouts.ts';
import { courseData } from './index-data.ts';
import type { Site } from './site.ts';
import { wordsFor } from '../deck/source/words/index.ts';
import { SEARCH } from '../deck/source/words/phrases.ts';

const COMMON = join(PACKAGE_FOLDER, 'layouts', 'common');
const BROWSER = join(PACKAGE_FOLDER, 'browser');
const SHEETS = [join(PACKAGE_FOLDER, 'layouts', DEFAULT_FRAMEWORK, 'css', 'theme.css'), join(COMMON, 'course.css')];

async function assetsOf(
  { workspace, project, decksFolder }: Site,
  publisher: Publisher,
  hasSearch: boolean,
): Promise<{ css: string; js: string }> {
  const context = { ...workspace, publisher };
  const theme = findTheme(workspace.defaultsFor(decksFolder).theme, [decksFolder], project);
  const sheets = stylesheets([...SHEETS, ...theme.files], 'the index');
  const script = findCode({ name: 'browser', folder: BROWSER, file: BROWSER }, 'course.ts', project);
  const html = (tags: { html: string }[]): string => tags.map((tag) => tag.html).join('\n');
  const words = hasSearch ? wordsFor(workspace.defaultsFor(decksFolder)).forBrowser(SEARCH) : '';
  return {
    css: words + html(await assetTags(sheets, context)),
    js: hasSearch ? html(await moduleTags(script, context)) : '',
  };
}

async function layOutIndex(site: Site, publisher: Publisher): Promise<string> {
  await site.knitTitles();
  const { workspace, decksFolder, project, report } = site;
  const { library } = workspace;
  const framework = library.visible('frameworks', decksFolder).get(DEFAULT_FRAMEWORK) as Widget;
  const layouts = library.layouts(decksFolder, library.visible('widgets', decksFolder), framework);
  const layout = layouts.get('course') as Layout;
  const search = site.decks.some(({ draft }) => !draft) ? workspace.site.search : '';
  const assets = await assetsOf(site, publisher, Boolean(search));
  const course = await courseData(site);
  const [file = decksFolder] = layout.files;
  const resolve = publisher.resolver({
    report,
    folders: () => [decksFolder, dirname(file)],
    placeOf: (url) => ({ file, line: lineWith(project.readText(file, report), url) }),
  });
  const { html } = layouts.render(layout, { course: { ...course, assets }, site: { ...workspace.site, search } });
  return publisher.pictures.inPage(await rewriteHtml(html, resolve));
}

/** The course index, through the layout `course`. Empty after an error, which is in the site's report. */
export async function renderIndex(site: Site): Promise<string> {
  try {
    return await site.publishing((publisher) => layOutIndex(site, publisher));
  } catch (error) {
    site.report.record(error);
    return '';
  }
}
