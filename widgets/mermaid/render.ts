import type { WidgetInstance, WidgetOutput } from '../../integration/deck/widgets/contract.ts';
import { unquote } from '../../integration/deck/source/properties.ts';
import { escapeHtml } from '../../integration/base/text.ts';

/** Quarto writes a diagram's options as comments. */
const OPTION = /^[ \t]*%%\|.*\n?/gm;
const CAPTION = /^[ \t]*%%\|[ \t]*fig-cap:(.*)/m;

/** Mermaid measures text, so it needs a browser. Until it has drawn, and if it cannot, the source shows. */
export function render({ source, classes }: WidgetInstance): WidgetOutput {
  const caption = unquote(CAPTION.exec(source)?.[1]?.trim() ?? '');
  const code = `<pre><code class="language-mermaid">${escapeHtml(source.replace(OPTION, ''))}</code></pre>`;
  const figcaption = caption && `<figcaption>${escapeHtml(caption)}</figcaption>`;
  return { html: `<figure class="${escapeHtml(['diagram', ...classes].join(' '))}">${code}${figcaption}</figure>` };
}
