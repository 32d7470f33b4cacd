import { escapeHtml, type WidgetInstance, type WidgetOutput } from 'astro-lectern/widget';

/** Quarto writes a diagram's options as comments, such as `%%| fig-cap: "Flow"`. */
const OPTION = /^[ \t]*%%\|.*\n?/gm;
const CAPTION = /^[ \t]*%%\|[ \t]*fig-cap:(.*)/m;
const QUOTED = /^(["'])(.*)\1$/s;

/** Mermaid measures text, so it needs a browser. Until it has drawn, and if it cannot, the source shows. */
export function render({ source, classes }: WidgetInstance): WidgetOutput {
  const written = CAPTION.exec(source)?.[1]?.trim() ?? '';
  const caption = written.replace(QUOTED, '$2');
  const code = `<pre><code class="language-mermaid">${escapeHtml(source.replace(OPTION, ''))}</code></pre>`;
  const figcaption = caption && `<figcaption>${escapeHtml(caption)}</figcaption>`;
  return { html: `<figure class="${escapeHtml(['diagram', ...classes].join(' '))}">${code}${figcaption}</figure>` };
}
