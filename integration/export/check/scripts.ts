// Finds scripts that threw and widgets that drew nothing, and traces each to its slide and line.
import { readFileSync } from 'node:fs';
import { parse } from 'parse5';
import type { Page } from 'playwright-core';
import { closest, descendantsOf, getAttribute } from '../../base/html/tree.ts';
import type { Project } from '../../base/project.ts';
import type { BuiltDeck } from '../../course/built-deck.ts';
import { fileAt, type BuiltSite } from '../browser/server.ts';
import type { Finding } from './finding.ts';
import { findFailedWidgets, type FailedWidget, type ScriptError } from './scripts-in-page.ts';
import { sourcesOf } from './source.ts';

/** Matches `http://127.0.0.1:4321/decks/a/?view=print:57`, and captures the path and the line. */
const FRAME = /https?:\/\/[^/\s]+(\/[^\s?#:]*)[^\s:]*:(\d+)/g;
/** Matches the hash in `tides.0a1b2c3d4e.js`. */
const ASSET_HASH = /\.[\da-f]{10}(?=\.\w+$)/;
const CONSOLE_HINT = 'Open the deck in a browser, where the console shows the code at fault.';

/** A script within a slide of the built page. */
interface SlideScript {
  num: string | undefined;
  src: string | undefined;
  firstLine: number;
  lines: string[];
}

type Where = Pick<Finding, 'file' | 'line' | 'slide'>;

function scriptsOf(file: string): SlideScript[] {
  const html = readFileSync(file, 'utf8');
  return descendantsOf(parse(html, { sourceCodeLocationInfo: true })).flatMap((element) => {
    const at = element.sourceCodeLocation;
    if (element.tagName !== 'script' || !at || getAttribute(element, 'type')?.includes('json')) return [];
    const slide = closest(element, (outer) => getAttribute(outer, 'data-slide-num') !== undefined);
    if (!slide) return [];
    const lines = html.slice(at.startOffset, at.endOffset).split('\n');
    return {
      num: getAttribute(slide, 'data-slide-num'),
      src: getAttribute(element, 'src'),
      firstLine: at.startLine,
      lines,
    };
  });
}

class Tracer {
  readonly #deck: BuiltDeck;
  readonly #pagePath: string;
  readonly #scripts: SlideScript[];
  readonly #sourceOf: ReturnType<typeof sourcesOf>;

  constructor(deck: BuiltDeck, pagePath: string, project: Project, built: BuiltSite) {
    this.#deck = deck;
    this.#pagePath = pagePath;
    this.#scripts = scriptsOf(fileAt(built, deck.entry.href) ?? '');
    this.#sourceOf = sourcesOf(deck.outline, project);
  }

  ofWidget({ id, num, name, error }: FailedWidget): Finding {
    const where = this.#locate(num, (drawn) => drawn === id, [id]);
    if (error === undefined) {
      const hint =
        'Check its parameters and data. If they are right, open the deck in a browser and look at the console.';
      return { ...where, kind: 'blank-widget', message: `The widget "${name}" drew nothing.`, hint };
    }
    return { ...where, kind: 'script-error', message: `The widget "${name}" failed: ${error}`, hint: CONSOLE_HINT };
  }

  /** The innermost frame that lies on a slide tells whose error it is. */
  ofError({ message, trace }: ScriptError): Finding {
    const frames = [...trace.matchAll(FRAME)].map(([, path = '', line]) => ({ path, line: Number(line) }));
    const where = frames.map(({ path, line }) => this.#onSlide(path, line)).find(Boolean);
    const [top] = frames;
    const name = top && top.path !== this.#pagePath && top.path.split('/').at(-1)?.replace(ASSET_HASH, '');
    return {
      ...(where ?? { file: this.#deck.entry.file, line: 1 }),
      kind: 'script-error',
      message: `A script failed${name ? ` in ${name}:${top.line}` : ''}: ${message}`,
      hint: CONSOLE_HINT,
    };
  }

  #onSlide(path: string, line: number): Where | undefined {
    const isInline = path === this.#pagePath;
    const script = this.#scripts.findLast(({ src, firstLine, lines }) =>
      isInline ? !src && line >= firstLine && line < firstLine + lines.length : src === path,
    );
    if (!script) return undefined;
    const code = script.lines.join('\n');
    const written = isInline ? script.lines[line - script.firstLine] : path.split('/').at(-1)?.replace(ASSET_HASH, '');
    // An id has only word characters. `dots_1` is not the start of `dots_12`.
    return this.#locate(script.num, (id) => new RegExp(`${id}(?!\\d)`).test(code), [written?.trim() ?? '', '<script']);
  }

  /** The place of a widget's fence or tag on a slide, or else of the first of some spellings. */
  #locate(num: string | undefined, isWidget: (id: string) => boolean, spellings: string[]): Where {
    const slide = this.#deck.outline.find((item) => String(item.num) === num);
    if (!slide) return { file: this.#deck.entry.file, line: 1 };
    const drawing = slide.drawings?.find(({ id }) => isWidget(id));
    return { slide, file: (drawing ?? slide).file, line: drawing?.line ?? this.#sourceOf(slide).lineOf(spellings) };
  }
}

/** The page must have been opened with `watchScripts`. */
export async function scriptFaults(
  deck: BuiltDeck,
  page: Page,
  project: Project,
  built: BuiltSite,
): Promise<Finding[]> {
  const widgets = await page.evaluate(findFailedWidgets);
  const { errors, unreached } = await page.evaluate(() => window.lecternScriptLog);
  if (widgets.length === 0 && errors.length === 0) return [];

  const tracer = new Tracer(deck, new URL(page.url()).pathname, project, built);
  const thrown = errors
    .filter(({ message }) => !widgets.some(({ error }) => error === message))
    .map((error) => tracer.ofError(error));
  const findings = [...thrown, ...widgets.map((widget) => tracer.ofWidget(widget))];
  const wanted = unreached[0];
  return findings.map((found) => {
    if (!wanted && !found.message.includes('Failed to fetch')) return found;
    const hint = `This may be only because a check asks no other host, and so did not load ${wanted ?? 'what it fetches'}.`;
    return { ...found, kind: 'notice', hint };
  });
}
