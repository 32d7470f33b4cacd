import { Report } from '../../integration/base/diagnostics.ts';
import { readInline } from '../../integration/deck/markdown/index.ts';
import { HtmlWriter } from '../../integration/deck/markdown/render.ts';
import { SEAL, Seals } from '../../integration/deck/markdown/widget-calls.ts';
import { parseDeck } from '../../integration/deck/parse/index.ts';
import { escapeHtml } from '../../integration/base/text.ts';

function plainCall({ kind, name, source, display }) {
  if (kind === 'math') return `<tex${display ? ' display' : ''}>${escapeHtml(source)}</tex>`;
  return `<pre><code${name && ` class="language-${escapeHtml(name)}"`}>${escapeHtml(source)}</code></pre>`;
}

/** The source and Markdown stages alone: the HTML of each slide's parts, with no layout and no widget. */
export function convert(body: string, frontMatter = {}) {
  const report = new Report();
  const text = {
    file: 'talk',
    body,
    lineNumber: (index) => index + 1,
    closing: '',
    frontMatter,
    placeOf: () => ({ file: 'talk', line: 1 }),
    widgetTags: new Set(['Widget']),
  };
  const deck = parseDeck(text, report);
  readInline(deck, { incremental: false, isStyled: () => false });
  const seals = new Seals();
  const slides = deck.slides.map((slide) => {
    const writer = new HtmlWriter(deck, seals);
    const parts = [slide, ...slide.blocks].map(({ tokens }) => writer.write(tokens, 1));
    return parts.join('<!--block-->').replace(SEAL, (_, number) => plainCall(seals.callOf(number)));
  });
  return { deck, html: slides.join('<!--slide-->').trim(), diagnostics: report.diagnostics };
}
