import { readFileSync } from 'node:fs';
import { join, posix } from 'node:path';
import type { Place, Report } from '../../base/diagnostics.ts';
import { decodeText } from '../../base/decoding/decode.ts';
import { readFrontMatter } from '../../deck/source/front-matter.ts';
import { asList, asText, asValues } from '../../base/values.ts';
import type { Course } from './course.ts';
import type { FoundDeck } from './decks.ts';
import { RETIRED_FRAMEWORKS, SERVER_WIDGETS } from './leftovers.ts';
import { isExternal, decodePath } from '../../base/urls.ts';

/** What does not carry over, by a line that shows it. Each is reported once a deck. */
const SIGNS: [pattern: RegExp, message: string, hint: string][] = [
  [
    /^(?:runtime|server)\s*:\s*["']?shiny|class=["'][^"']*\bshiny-|\bslidifyUI\(/,
    'Shiny needs a running R server, so its inputs and outputs will be still.',
    'Host the app elsewhere and show it in an <iframe>.',
  ],
  [
    /class=["'][^"']*\bhtml-widget\b/,
    'This htmlwidget comes without its scripts.',
    'Save it with htmlwidgets::saveWidget() and show that page in an <iframe>, or use a chart fence.',
  ],
  [
    /^\s*(?:includes|header-includes|include-in-header|include-before-body|include-after-body|filters)\s*:/,
    'Includes and filters are not applied.',
    'Move styles to assets/css and scripts to assets/js, and define TeX macros in a formula.',
  ],
  [/\{\{<\s*\w+/, "Quarto's shortcodes are not expanded.", 'Write the content in place.'],
  [/(?<!\w)@(?:fig|tbl|eq|sec)-\w|\\@ref\(/, 'Cross-references are shown as written.', 'Link to the slide by its id.'],
  [
    /\\begin\{(?:frame|tikzpicture|tabular|itemize|figure|block)\}|\\includegraphics/,
    'LaTeX other than math and columns is not typeset.',
    'Rewrite it in Markdown, or export it as an image.',
  ],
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

function faultOfPath(written: string, deck: string, course: Course): [string, string] | undefined {
  const path = decodePath(written.trim())
    .replaceAll('\\', '/')
    .replace(/[?#].*/, '');
  if (/^(?:[a-z]:\/|~\/|file:|\/(?:Users|home)\/)/i.test(path)) {
    return [`"${written}" is a path on one computer.`, 'Copy the file beside the deck and correct the path.'];
  }
  if (!path || isExternal(path) || /^\/|\{\{|[`']/.test(path)) return undefined;
  const resolved = posix.join(posix.dirname(deck), path);
  if (resolved.startsWith('../')) {
    return [`"${written}" is outside the imported folder.`, 'Import the folder that holds both, or copy the file in.'];
  }
  const isShared = /^(?:\.\/)?assets\//.test(path) && deck.includes('/');
  if (course.find(resolved) || (isShared && !faultOfPath(written, posix.dirname(deck), course))) return undefined;
  return [`The course has no file "${written}".`, 'Add it, or correct the path.'];
}

function reviewSettings(path: string, file: string, course: Course, report: Report): void {
  const text = decodeText(readFileSync(join(course.root, path)), file, report);
  const { values, lines } = readFrontMatter(text, file, report);
  const warn = (key: string, message: string, hint: string): void =>
    report.warn({ file, line: lines.get(key) }, message, hint);
  const framework = asText(values.framework);
  if (RETIRED_FRAMEWORKS.test(framework)) {
    warn(
      'framework',
      `The framework "${framework}" is retired, so this deck gets the default one.`,
      'Remove the line, or choose revealjs.',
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
    const fault = faultOfPath(name, path, course);
    if (fault) warn('bibliography', ...fault);
  }
  const assets = asText(asValues(values.url).assets);
  if (posix.join(posix.dirname(path), assets, '/').startsWith('../')) {
    warn('url', `The assets in "${assets}" are outside the imported folder.`, 'Import the folder that holds both.');
  }
}

/** Reports what a person should look at in a deck. `file` is its copy, and `shift` the lines added at its top. */
export function reviewDeck(
  { path, target, stale }: FoundDeck,
  file: string,
  shift: number,
  course: Course,
  report: Report,
): void {
  try {
    reviewSettings(path, file, course, report);
  } catch (error) {
    report.record(error);
  }
  if (/\.rmd$/i.test(target)) {
    const cause = stale ? `${posix.basename(stale)} is out of date, so this is its source, whose` : "This deck's";
    report.warn(
      { file },
      `${cause} R code has yet to be run.`,
      'Set knit: true in the options of lectern(), and build where R is installed.',
    );
  }
  const unseen = new Set(SIGNS);
  const pictures: { place: Place; fault: [string, string] }[] = [];
  let isInFence = false;
  for (const [index, line] of course.text(path).split('\n').entries()) {
    const place = { file, line: index + 1 + shift };
    const isFence = /^\s*(?:```|~~~)[^`]*$/.test(line);
    const prose = isInFence ? '' : isFence ? line : line.replace(/`[^`]+`/g, '');
    if (isFence) isInFence = !isInFence;
    for (const sign of unseen) if (sign[0].test(prose) && unseen.delete(sign)) report.warn(place, sign[1], sign[2]);
    for (const [, ...forms] of prose.matchAll(PICTURE)) {
      const fault = faultOfPath(forms.find(Boolean) ?? '', path, course);
      if (fault) pictures.push({ place, fault });
    }
  }
  for (const { place, fault } of pictures.slice(0, LISTED_PICTURES)) report.warn(place, ...fault);
  const more = pictures.length - LISTED_PICTURES;
  if (more > 0)
    report.warn({ file }, `Pictures that will be missing besides those: ${more}.`, '"lectern check" lists them all.');
}
