import type { WidgetInstance, WidgetOutput } from '../../integration/assets/contract.ts';
import { escapeHtml } from '../../integration/text.ts';

export function render({ source, name }: WidgetInstance): WidgetOutput {
  return { html: `<pre><code${name && ` class="language-${escapeHtml(name)}"`}>${escapeHtml(source)}</code></pre>` };
}
