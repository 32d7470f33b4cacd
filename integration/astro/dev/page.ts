import { formatDiagnostic, Report, type Diagnostic } from '../../base/diagnostics.ts';
import { kindOf, type Project } from '../../base/project.ts';
import { escapeHtml, scriptJson } from '../../base/text.ts';

/** The event with which a page tells the dev server how many changes it has seen. */
export const SHOWN = 'lectern:shown';

const MAX_SOURCE_BYTES = 1_000_000;

/** Connects a page to the dev server, which reloads it at once if a file was saved while it was loading. */
export function devClient(version: number): string {
  return `<script type="module">import { createHotContext } from '/@vite/client'; createHotContext('/@lectern').send('${SHOWN}', ${version});</script>`;
}

/** Stands in for a deck whose file has gone, until it comes back. */
export function gonePage(version: number): string {
  return `<!doctype html><meta charset="utf-8"><title>No deck</title>${devClient(version)}
<p>The deck that was here has been moved or deleted. This page will show it again if it comes back.</p>`;
}

function sourceOf({ file, line }: Diagnostic, project: Project): string | undefined {
  if (!line || kindOf(file) !== 'file') return undefined;
  try {
    const lines = project.readText(file, new Report(), MAX_SOURCE_BYTES).split('\n');
    const html = lines.map(
      (text, index) => `<span class="line${index + 1 === line ? ' error-line' : ''}">${escapeHtml(text)}</span>`,
    );
    return `<pre class="shiki"><code>${html.join('\n')}</code></pre>`;
  } catch (error) {
    return void new Report().record(error);
  }
}

/**
 * A page that opens Astro's overlay on a user's mistakes. Left to Astro, the overlay would go over the socket to every
 * open page, and be lost if this one had not yet connected.
 */
export function errorPage(diagnostics: Diagnostic[], project: Project, version: number): Response {
  const message = escapeHtml(diagnostics.map((found) => formatDiagnostic(found, project.root)).join('\n\n'));
  const [first] = diagnostics;
  const highlightedCode = first && sourceOf(first, project);
  const title = diagnostics.length > 1 ? `${diagnostics.length} problems` : 'A problem';
  const error = {
    name: 'Lectern',
    title,
    message,
    highlightedCode,
    loc: highlightedCode && { file: first.file, line: first.line },
  };
  const html = `<!doctype html><meta charset="utf-8"><title>${title}</title>${devClient(version)}<pre>${message}</pre>
<script type="module">
  import '/@vite/client';
  const overlay = new (customElements.get('vite-error-overlay'))(${scriptJson(error)});
  overlay.shadowRoot.querySelector('#stack')?.remove();
  document.body.append(overlay);
</script>`;
  return new Response(html, { status: 500, headers: { 'content-type': 'text/html; charset=utf-8' } });
}
