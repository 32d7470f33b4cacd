import { basename } from 'node:path';
import type { Extension } from '../deck/open.ts';
import { fail, messageOf, Problem, Report } from '../diagnostics.ts';
import type { Markers } from '../embed/markers.ts';
import type { DeckEntry } from '../site/catalog.ts';
import type { DeckPage, Site } from '../site/site.ts';
import { suggestion } from '../text.ts';
import { asText, asValues, type Values } from '../values.ts';
import { Filler, type JsxNode, type Piece } from './fill.ts';
import { HOLDER, unboundName } from './module.ts';
import { asLiteral, lowerMdx } from './prepare.ts';
import { scanMdx, type Scan, type Span } from './scan.ts';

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

interface DeckModule {
  Content?: (props: Values) => unknown;
  frontmatter: Values;
}

function holdersIn(node: unknown): Values[] {
  if (Array.isArray(node)) return node.flatMap(holdersIn);
  const { type, props } = asValues(node) as Partial<JsxNode>;
  return !props ? [] : type === HOLDER ? [props] : holdersIn(props.children);
}

function problemAt(file: string, span: Span | undefined, error: unknown): Problem {
  const what = !span ? 'The code of this deck' : span.tag ? `<${span.tag.name}>` : 'This {expression}';
  const usual = span?.tag
    ? 'Check its props, its children and its own code.'
    : 'Correct it, or write \\{ to show a brace.';
  return new Problem(
    { file, line: span?.line },
    `${what} failed: ${messageOf(error)}`,
    asText(asValues(error).hint) || usual,
  );
}

function refuseModule(file: string, { imports, spans }: Scan, error: unknown): never {
  const reason = messageOf(error);
  const named = imports.find(
    ({ specifier }) => reason.includes(specifier) || reason.includes(`/${basename(specifier)}`),
  );
  if (named && /cannot find|failed to (load|resolve)/i.test(reason)) {
    fail(
      { file, line: named.line },
      `There is no module "${named.specifier}".`,
      'Correct the path, or install the package.',
    );
  }
  const line = named?.line ?? spans.find(({ kind }) => kind === 'statements')?.line;
  return fail(
    { file, line },
    `The imports or exports of this deck failed: ${reason}`,
    'Correct them, or the files that they import.',
  );
}

/** Runs the deck's module, which says how far it has come so that an error has a line. */
function evaluate({ file, frontMatter }: DeckEntry, scan: Scan, module: DeckModule, components: Values): Piece[] {
  if (!module.Content) {
    const hint = 'Run `npx astro add mdx`, or name the file .deck.md if it has no imports, components or expressions.';
    if (file.endsWith('.mdx')) fail({ file, line: 1 }, 'A .deck.mdx deck needs the @astrojs/mdx integration.', hint);
    fail({ file, line: 1 }, 'Astro reads MDX only from files that end in .mdx.', 'Write the extension in lower case.');
  }
  for (const key of Object.keys(module.frontmatter)) delete module.frontmatter[key];
  Object.assign(module.frontmatter, frontMatter);
  let reached: number | undefined;
  try {
    const holders = holdersIn(module.Content({ components, reach: (piece: number) => (reached = piece) }));
    const values = new Map(holders.map(({ number, children }) => [number, children]));
    return scan.pieces.map((span) => ({ span, value: values.get(span.piece) }));
  } catch (error) {
    const missing = /component `([^`]+)` to be defined/.exec(messageOf(error))?.[1];
    const user = missing && scan.pieces.find(({ start, end }) => scan.body.slice(start, end).includes(`<${missing}`));
    throw problemAt(file, user || scan.pieces[reached ?? -1], error);
  }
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
      const pieces = evaluate(entry, scan, loaded, Object.fromEntries(widgets));
      filler = new Filler(pieces, runtime);
      return lowerMdx(written, scan, (span) => {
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
  return { ...page, html, diagnostics: [...page.diagnostics, ...report.diagnostics] };
}
