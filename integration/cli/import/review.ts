import { join, posix } from 'node:path';
import type { Place, Report } from '../../base/diagnostics.ts';
import { kindOf, PACKAGE_FOLDER } from '../../base/project.ts';
import { withCount } from '../../base/text.ts';
import { isExternal, decodePath } from '../../base/urls.ts';
import { asList, asText, asValues } from '../../base/values.ts';
import { hasCode } from '../../deck/compute/markers.ts';
import { readFrontMatter } from '../../deck/source/front-matter.ts';
import { foldersAbove } from './course.ts';
import type { FoundDeck } from './decks.ts';
import { SERVER_WIDGETS, SLIDIFY_FRAMEWORKS } from './leftovers.ts';

/** Whether the course, or its copy, has a file at a path. */
type Has = (path: string) => boolean;

const HTML_WIDGET = /class=["'][^"']*\bhtml-widget\b/;
/** What does not carry over, by a line that shows it. Each is reported once a deck. */
const SIGNS: [pattern: RegExp, message: string, hint: string][] = [
  [
    /^(?:runtime|server)\s*:\s*["']?shiny|class=["'][^"']*\bshiny-|\bslidifyUI\(/,
    'Shiny needs a running R server, so its inputs and outputs will be still.',
    'Host the app elsewhere and show it in an <iframe>.',
  ],
  [
    HTML_WIDGET,
    'This htmlwidget comes without its scripts.',
    'Save it with htmlwidgets::saveWidget() and show that page in an <iframe>, or use a chart fence.',
  ],
  [/^\s*filters\s*:/, 'Filters are not applied.', 'Look at the slides that used them. A widget can do the same job.'],
  [
    /^```+\s*\{(?:python|julia|ojs)\b/,
    'Only knitr runs chunks, so Jupyter and Observable code is shown but not run.',
    'Paste in its results.',
  ],
  [
    /<(?:script|iframe)\b[^<>]*\bsrc=["']?http:/,
    'Browsers block an http: script or frame on an https: site.',
    'Change the address to https:, or keep a copy of the file.',
  ],
];
const LISTED_PICTURES = 3;
const PICTURE =
  /!\[[^[\]]*\]\(<?([^()<>"]+?)>?(?:\s+"[^"]*")?\)|<img\b[^<>]*?\bsrc\s*=\s*(?:"([^"]+)"|'([^']+)'|([^\s"'>]+))/g;

function faultOfPath(written: string, deck: string, has: Has): [string, string] | undefined {
  const path = decodePath(written.trim())
    .replaceAll('\\', '/')
    .replace(/[?#].*/, '');
  if (/^(?:[a-z]:\/|~\/|file:|\/(?:Users|home)\/)/i.test(path)) {
    return [`"${written}" is a path on one computer.`, 'Copy the file beside the deck and correct the path.'];
  }
  // Marp's `![bg](red)` is a colour, and pandoc finds a missing extension.
  if (!posix.extname(path) || isExternal(path) || /^\/|\{\{|[`']/.test(path)) return undefined;
  const resolved = posix.join(posix.dirname(deck), path);
  if (resolved.startsWith('../')) {
    return [`"${written}" is outside the imported folder.`, 'Import the folder that holds both, or copy the file in.'];
  }
  const isShared = /^(?:\.\/)?assets\//.test(path) && deck.includes('/');
  if (has(resolved) || (isShared && !faultOfPath(written, posix.dirname(deck), has))) return undefined;
  return [`The course has no file "${written}".`, 'Add it, or correct the path.'];
}

function hasFramework(name: string, deck: string, has: Has): boolean {
  const places = foldersAbove(deck).flatMap((folder) => [folder, posix.join(folder, 'libraries')]);
  const isVendored = places.some((folder) => has(posix.join(folder, 'frameworks', name, 'layouts/deck.html')));
  return isVendored || kindOf(join(PACKAGE_FOLDER, 'layouts', name)) === 'folder';
}

function reviewSettings({ path, text }: FoundDeck, file: string, has: Has, report: Report): void {
  const { values, lines } = readFrontMatter(text, file, report);
  const warn = (key: string, message: string, hint: string): void =>
    report.warn({ file, line: lines.get(key) }, message, hint);
  const framework = asText(values.framework);
  if (SLIDIFY_FRAMEWORKS.test(framework) && !hasFramework(framework, path, has)) {
    warn(
      'framework',
      `The framework "${framework}" has no usable folder in the course, so this deck gets the default one.`,
      `Copy its folder from Slidify to libraries/frameworks/${framework}, or remove the line.`,
    );
  }
  for (const name of asList(values.widgets).filter((widget) => SERVER_WIDGETS.test(widget))) {
    warn(
      'widgets',
      `The widget "${name}" needs a Shiny or OpenCPU server, and does not carry over.`,
      'Remove it, and rework the slides that use it.',
    );
  }
  for (const name of asList(values.bibliography)) {
    const fault = faultOfPath(name, path, has);
    if (fault) warn('bibliography', ...fault);
  }
  const assets = asText(asValues(values.url).assets);
  if (posix.join(posix.dirname(path), assets, '/').startsWith('../')) {
    warn('url', `The assets in "${assets}" are outside the imported folder.`, 'Import the folder that holds both.');
  }
}

function reviewResults({ path, target, text, results, stale }: FoundDeck, file: string, report: Report): void {
  const source = posix.basename(path);
  const [lost] = results?.lost ?? [];
  if (results && (lost || results.isExact === false)) {
    const lacks = lost
      ? ` They lack ${withCount(results.lost.length, 'line')} of it, such as "${lost.slice(0, 60)}".`
      : '';
    report.warn(
      { file },
      `This deck is made of the results in ${results.from}, and ${source} has changed since.${lacks}`,
      `Compare the two, or render ${source} again, delete this deck and import again.`,
    );
  }
  if (results || !/\.[rq]md$/i.test(target) || !hasCode(text)) return;
  const cause = stale ? `${stale} is out of date, so this is its source, whose` : "This deck's";
  report.warn(
    { file },
    `${cause} R code has yet to be run.`,
    'Set knit: true in the options of lectern(), and build where R is installed.',
  );
}

/** Reports what a person should look at in a deck. `file` is its copy. */
export function reviewDeck(deck: FoundDeck, file: string, has: Has, report: Report): void {
  try {
    reviewSettings(deck, file, has, report);
  } catch (error) {
    report.record(error);
  }
  reviewResults(deck, file, report);
  const unseen = new Set(SIGNS.filter(([sign]) => sign !== HTML_WIDGET || !deck.text.includes('/htmlwidgets.js')));
  const pictures: { place: Place; fault: [string, string] }[] = [];
  const withoutComments = deck.text.replace(/<!--[^]*?(?:-->|$)/g, (comment) => comment.replace(/.+/g, ''));
  let isInFence = false;
  for (const [index, line] of withoutComments.split('\n').entries()) {
    const place = { file, line: index + 1 };
    const isFence = /^\s*(?:```|~~~)[^`]*$/.test(line);
    const prose = isInFence ? '' : isFence ? line : line.replace(/`[^`]+`/g, '');
    if (isFence) isInFence = !isInFence;
    for (const sign of unseen) if (sign[0].test(prose) && unseen.delete(sign)) report.warn(place, sign[1], sign[2]);
    for (const [, ...forms] of prose.matchAll(PICTURE)) {
      const fault = faultOfPath(forms.find(Boolean) ?? '', deck.path, has);
      if (fault) pictures.push({ place, fault });
    }
  }
  for (const { place, fault } of pictures.slice(0, LISTED_PICTURES)) report.warn(place, ...fault);
  const more = pictures.length - LISTED_PICTURES;
  if (more > 0)
    report.warn({ file }, `Pictures that will be missing besides those: ${more}.`, '"lectern check" lists them all.');
}
