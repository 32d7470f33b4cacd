import { countNewlines } from '../../base/text.ts';
import type { Scan, Span } from '../../deck/mdx/scan.ts';
import { isComponent } from '../../deck/mdx/tags.ts';

/** The element that holds each piece's value in what the module returns. */
export const HOLDER = 'lectern-piece';

/** The component that a tag needs and that the deck has not imported, if any. It may be a widget's tag. */
export function unboundName({ kind, tag }: Span, { names }: Scan): string | undefined {
  return kind === 'tag' && tag && isComponent(tag.name) && !names.has(tag.name.replace(/\..*/, ''))
    ? tag.name
    : undefined;
}

function codeOf(span: Span, body: string): string {
  const source = body.slice(span.start, span.end);
  if (span.kind === 'statements') return source;
  // A tag's children are slides' Markdown, and are given to it once they are HTML.
  const whole = span.kind === 'tag' ? source.replace(/^<>/, '<Fragment>').replace(/\/?>$/, ' />') : source;
  return `<${HOLDER} number={props.reach(${span.piece})}>${whole}</${HOLDER}>`;
}

/** Blanks the imports that no code names, so that their styles and files stay out of the build. */
function withoutUnusedImports(scan: Scan, spans: Span[]): string {
  const blank = (text: string, { start, end }: { start: number; end: number }): string =>
    text.slice(0, start) + text.slice(start, end).replace(/[^\n]/g, ' ') + text.slice(end);
  const withoutAny = scan.imports.reduce(blank, scan.body);
  const words = new Set(
    spans.flatMap(({ start, end }) => withoutAny.slice(start, end).match(/[\p{L}\p{N}_$]+/gu) ?? []),
  );
  const unused = scan.imports.filter(({ names }) => names.length && !names.some((name) => words.has(name)));
  return unused.reduce(blank, scan.body);
}

/**
 * The MDX that Astro compiles for a deck: its imports and exports, and each piece on its own, all on their true lines.
 * With `shown`, the other pieces are left out.
 */
export function moduleOf(scan: Scan, shown?: Set<number>): string {
  const spans = scan.spans.filter(({ kind, piece }) =>
    piece === undefined ? kind === 'statements' : (shown?.has(piece) ?? true),
  );
  const body = shown ? withoutUnusedImports(scan, spans) : scan.body;
  let [code, line] = ['', 1];
  for (const span of spans) {
    const written = codeOf(span, body);
    const text = span.kind === 'statements' ? written.replace(/^ +(?=(import|export)\b|$)/gm, '') : written;
    code += '\n'.repeat(span.line - line) + text;
    line = span.line + countNewlines(text);
  }
  return `${code}\n`;
}
