// xaringan's page holds the knitted Markdown, for remark to read in the browser.
import { posix } from 'node:path';
import { decodeEntities } from '../../base/html/tags.ts';
import { asText, type Values } from '../../base/values.ts';
import { hasInlineCode } from '../../deck/compute/markers.ts';
import { readLeniently } from '../../course/slide-like.ts';
import { slideFormat } from '../../deck/source/slide-format.ts';
import type { Course } from './course.ts';
import { headOf } from './front-matter.ts';
import type { Results } from './results.ts';

const SOURCE = /<textarea id="source">\n?([^]*?)[^\S\n]{0,20}<\/textarea>/;
/** The slide that xaringan makes of the front matter, as far as its separator. */
const TITLE_SLIDE = /^\s*class:.*\btitle-slide\b[^]*?\n---\n/;
/** A code block, or a formula in the backticks that hide it from remark: `` `\(x\)` ``, `` `$$x$$` ``. */
const CODE_OR_FORMULA =
  /^[\t ]*```[^]*?(?:^[\t ]*```|$(?![^]))|`\\\(([^`\n]+)\\\)`|`(\$\$[^`]+\$\$|\\begin\{[^`]+\\end\{[\w*]+\})`/gm;
/** With `self_contained`, this stands before each picture's path, and a script has `"path": "data:…"` for it. */
const EMBEDDED_MARK = 'data:image/png;base64,#';
const EMBEDDED_FILE = /"([^"\n]{1,300})":\s*"data:[\w/+.-]+;base64,([\w+/=]+)"/g;
/** `<link href="libs/countdown/countdown.css"` or `<script src="a_files/kePrint/kePrint.js"`, as R Markdown writes them. */
const LIBRARY_TAG = /<(?:link href|script src)="([^":]{1,300}\/[^":/]{1,100}\.(?:css|js))"/g;
/** The libraries that style or drive remark's own player, and kableExtra's script, which needs Bootstrap. */
const FOR_REMARK =
  /\/(?:remark|xaringanExtra|header-attrs|anchor-sections|kePrint|panelset|tile-view|clipboard|shareon|fabric|scribble|animate|editable|himalaya|js-cookie|freezeframe|mark\.js|slide-tone|tone-|webcam|fitscreen|peerjs)[^/]*\//;
/** A path from the site's root, as far as knitr's folder of figures. */
const FIGURE_FOLDER = /(?<=["(])\/[^"()\s]{1,300}_files\//g;

function withDollars(markdown: string): string {
  return markdown.replace(CODE_OR_FORMULA, (code, inline?: string, display?: string) =>
    inline ? `$${inline.trim()}$` : (display ?? code),
  );
}

/** The source's front matter, with a date that R works out as it was on the title slide, whose last line it is. */
function knittedHead(source: string, titleSlide: string): string {
  const date = [...titleSlide.matchAll(/^### (.+)/gm)].at(-1)?.[1];
  if (!date || !hasInlineCode(asText(readLeniently(source).values.date))) return headOf(source);
  return headOf(source).replace(/^date *:.*(?:\n +\S.*)*/m, () => `date: ${JSON.stringify(date)}`);
}

/** The front matter that loads the libraries of the page's timers, tables and htmlwidgets. */
function librarySettings(page: string, from: string, path: string, course: Course): Values {
  const names = [...page.slice(0, page.search(SOURCE)).matchAll(LIBRARY_TAG)].map(([, name = '']) => name);
  const paths = names
    .filter((name) => !FOR_REMARK.test(name))
    .flatMap((name) => course.find(posix.join(posix.dirname(from), name)) ?? [])
    .map((file) => posix.relative(posix.dirname(`/${path}`), `/${file}`));
  const ofKind = (extension: string): string[] => paths.filter((name) => name.endsWith(extension));
  if (paths.length === 0) return {};
  const hasWidgets = paths.some((name) => name.endsWith('/htmlwidgets.js'));
  return { assets: { css: ofKind('.css'), jshead: ofKind('.js') }, widgets: hasWidgets ? ['htmlwidgets'] : undefined };
}

/** The page beside a deck, or else one of its name in a folder of output, such as `docs/` or `build/`. */
function pageOf(path: string, course: Course): string | undefined {
  const beside = course.sibling(path, '.html');
  if (beside) return beside;
  const parts = path.replace(/\.\w+$/, '.html').split('/');
  // A page that lies beside a source is that one's.
  const pages = course.files.filter((file) => file.endsWith('.html') && !course.sibling(file, '.rmd'));
  const endings = parts.map((_, index) => `/${parts.slice(index).join('/')}`);
  // The more of its path that a page shares, the better. Every folder may have an index.html.
  return endings
    .filter((ending, index) => index === 0 || ending !== '/index.html')
    .flatMap((ending) => pages.filter((page) => page.endsWith(ending)))[0];
}

/** `/site/build/a_files/figure-html/b.png` becomes `a_files/figure-html/b.png`, which is where the copy has it. */
function withFiguresBeside(markdown: string, page: string): string {
  const folder = `${posix.basename(page, '.html')}_files/`;
  return markdown.replace(FIGURE_FOLDER, (path) => (path.endsWith(`/${folder}`) ? folder : path));
}

export function pageResults(path: string, course: Course): Results | undefined {
  const from = pageOf(path, course);
  const page = from ? course.text(from) : '';
  const [, escaped] = SOURCE.exec(page) ?? [];
  if (!from || !escaped) return undefined;
  const source = course.text(path);
  const knitted = withDollars(withFiguresBeside(decodeEntities(escaped).replaceAll(EMBEDDED_MARK, ''), from));
  const shared = slideFormat({ output: course.settings(posix.dirname(path), '_output') })?.options.seal;
  const isSealed = shared !== false && !/^\s+seal *: *(?:false|no)\b/im.test(headOf(source));
  const titleSlide = (isSealed && TITLE_SLIDE.exec(knitted)?.[0]) || '';

  const files: Results['files'] = new Map();
  const beside = (name: string): string => posix.join(posix.dirname(path), name);
  const figures = from.replace(/\.html$/i, '_files/figure');
  for (const file of course.files.filter((name) => name.startsWith(figures)))
    files.set(beside(posix.relative(`/${posix.dirname(from)}`, `/${file}`)), file);
  for (const [, name = '', data = ''] of page.includes(EMBEDDED_MARK) ? page.matchAll(EMBEDDED_FILE) : []) {
    const isPlainPath = !/(?:^|\/)\.|[:\\]/.test(beside(name));
    if (isPlainPath && !course.find(beside(name))) files.set(beside(name), Buffer.from(data, 'base64'));
  }
  const text = knittedHead(source, titleSlide) + knitted.slice(titleSlide.length);
  return { from, text, files, settings: librarySettings(page, from, path, course) };
}
