import { Report } from '../../integration/base/diagnostics.ts';
import { readInline } from '../../integration/deck/markdown/index.ts';
import { HtmlWriter } from '../../integration/deck/markdown/render.ts';
import { WidgetCalls } from '../../integration/deck/markdown/widget-calls.ts';
import { parseDeck } from '../../integration/deck/parse/index.ts';
import { escapeHtml } from '../../integration/base/text.ts';
import { bodyAt } from '../../integration/deck/source/lines.ts';
import { chooseDialect } from '../../integration/deck/dialects/index.ts';
import { Project } from '../../integration/base/project.ts';
import { wordsFor } from '../../integration/deck/source/words/index.ts';

function plainCall({ kind, name, source, display }) {
  if (kind === 'math') return `<tex${display ? ' display' : ''}>${escapeHtml(source)}</tex>`;
  return `<pre><code${name && ` class="language-${escapeHtml(name)}"`}>${escapeHtml(source)}</code></pre>`;
}

/** The source and Markdown stages alone: the HTML of each slide's parts, with no layout and no widget. */
export function convert(body: string, frontMatter = {}) {
  const report = new Report();
  const place = { file: 'talk', line: 1 };
  const clues = { file: 'talk', frontMatter, written: bodyAt('talk', 1, body) };
  const dialect = chooseDialect(clues, place, report);
  const deck = parseDeck(
    {
      ...clues,
      dialect,
      project: new Project(process.cwd()),
      closing: '',
      placeOf: () => place,
      widgetTags: new Set(['Widget']),
    },
    report,
  );
  readInline(deck, { incremental: false, isStyled: () => false, word: wordsFor({}).word });
  const calls = new WidgetCalls();
  const slides = deck.slides.map((slide) => {
    const writer = new HtmlWriter(deck, calls);
    const parts = [slide, ...slide.blocks].map(({ tokens }) => writer.write(tokens, place));
    return calls.replace(parts.join('<!--block-->'), plainCall);
  });
  return { deck, html: slides.join('<!--slide-->').trim(), diagnostics: report.diagnostics };
}
