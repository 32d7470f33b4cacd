import type { Extension } from '../../deck/open.ts';
import { fail, Report } from '../../base/diagnostics.ts';
import type { Markers } from '../embed/markers.ts';
import type { DeckEntry } from '../../course/catalog.ts';
import type { Site } from '../../course/site.ts';
import { suggestion } from '../../base/text.ts';
import type { Values } from '../../base/values.ts';
import { evaluate, problemAt, refuseModule, type DeckModule } from './evaluate.ts';
import { Filler } from './fill.ts';
import { unboundName } from './module.ts';
import { asLiteral, rewriteMdx } from '../../deck/mdx/index.ts';
import { scanMdx } from '../../deck/mdx/scan.ts';
import { type DeckPage, isOneFile } from '../../deck/index.ts';

/** What a page's render lends the deck. */
export interface Runtime {
  load(file: string): Promise<unknown>;
  locals: object;
  /** The styles and scripts that Astro has for the page's head. */
  head: string;
  element(type: unknown, props: Values): unknown;
  raw(html: string): unknown;
  toHtml(node: unknown): Promise<string>;
  component(render: (props: Values) => string): unknown;
}

function warnIfNotOneFile(
  { file, frontMatter }: DeckEntry,
  html: string,
  { urls, settings }: Site,
  report: Report,
): void {
  const folders = [urls.base, ...urls.assetsPrefixes].map((prefix) => `${prefix}/${settings.assets}/`);
  if (!isOneFile(frontMatter) || !folders.some((folder) => html.includes(folder))) return;
  const hint = 'Publish it with the site, or do without islands, imported images and large component styles.';
  report.warn(
    { file, line: 1 },
    'This deck is not one file, because its components need files that Astro builds.',
    hint,
  );
}

/** Renders a deck as any other, with its components and expressions in their places. */
export async function renderMdx(entry: DeckEntry, site: Site, runtime: Runtime, markers: Markers): Promise<DeckPage> {
  const { file } = entry;
  const report = new Report();
  const loaded = await runtime.load(file).then(
    (module) => module as DeckModule,
    (error: unknown) => ({ error }),
  );
  let filler: Filler;
  const extension: Extension = {
    prepare(written, widgetTags) {
      const scan = scanMdx(file, written);
      if ('error' in loaded) refuseModule(file, scan, loaded.error);
      for (const span of scan.pieces) {
        const name = unboundName(span, scan);
        if (!name || widgetTags.has(name)) continue;
        const hint = `${suggestion(name, [...scan.names, ...widgetTags].filter(Boolean))}Import it at the top of the deck.`;
        fail({ file, line: span.line }, `There is no component <${name}>.`, hint);
      }
      const widgets = [...widgetTags].map((name) => [
        name,
        runtime.component((params) => markers.add({ name, params, file })),
      ]);
      const pieces = evaluate(file, scan, loaded, Object.fromEntries(widgets));
      filler = new Filler(pieces, runtime);
      return rewriteMdx(written, scan, (span) => {
        const { value } = pieces[span.piece ?? -1] ?? {};
        // A widget's tag that is all text means what it does in a .deck.md.
        if (unboundName(span, scan) && span.tag?.isPlain && !span.closer)
          return scan.body.slice(span.start, span.end).replaceAll('\n', ' ');
        // Text goes in now, so that titles, outlines and layouts have it.
        if (typeof value === 'string' || typeof value === 'number') return asLiteral(String(value));
        return value === undefined || value === null || typeof value === 'boolean' ? '' : undefined;
      });
    },
    async fill(slide, renderWidget) {
      const html = await filler.fill(slide, { file }, ({ span, value }) =>
        runtime.toHtml(value).catch((error: unknown) => report.record(problemAt(file, span, error)) ?? ''),
      );
      return markers.replace(html, renderWidget);
    },
  };
  const page = await site.render(entry, extension);
  const html = page.html.replace(/<\/head>|$/i, (end) => runtime.head + end);
  warnIfNotOneFile(entry, html, site, report);
  return { ...page, html, diagnostics: [...page.diagnostics, ...report.diagnostics] };
}
