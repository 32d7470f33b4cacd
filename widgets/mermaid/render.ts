import { readFileSync } from 'node:fs';
import { escapeHtml, type WidgetContext, type WidgetInstance, type WidgetOutput } from 'astro-lectern/widget';
import { findMistake, type Line } from './mistakes.ts';

/** Quarto writes a diagram's options as comments, such as `%%| fig-cap: "Flow"`. */
const OPTION = /^[ \t]*%%\|/;
const QUOTED = /^(["'])(.*)\1$/s;
/** A line such as `%% why`, but not the directive `%%{init: …}%%`. */
const COMMENT = /^[ \t]*%%[^{]/;

const linesOf = (source: string): Line[] => source.split(/\r?\n/).map((text, index) => ({ text, number: index + 1 }));

/** An option's value as `text`, with its line. */
function option(lines: Line[], name: string): Line | undefined {
  const start = new RegExp(`${OPTION.source}[ \\t]*${name}:`);
  const line = lines.find(({ text }) => start.test(text));
  return line && { ...line, text: line.text.replace(start, '').trim().replace(QUOTED, '$2') };
}

/** The diagram that `%%| file: flow.mmd` names. Its comments stay out of the page. */
function readDiagram({ text: path, number }: Line, context: WidgetContext): Line[] | undefined {
  const [name, file] = Object.entries(context.files(path))[0] ?? [];
  if (file && name && path.replaceAll('\\', '/').endsWith(name)) {
    return linesOf(new TextDecoder().decode(readFileSync(file))).filter(({ text }) => !COMMENT.test(text));
  }
  context.warn(`There is no diagram file "${path}".`, 'Correct the path, or add the file.', number);
  return undefined;
}

async function check(lines: Line[], file: Line | undefined, context: WidgetContext): Promise<void> {
  const mistake = await findMistake(lines).catch(({ message }: Error) =>
    context.notice(`Mermaid could not check this diagram. ${message}.`, 'Look at its slide, or run "lectern check".'),
  );
  if (!mistake) return;
  const where = file ? ` See ${file.text}${mistake.line ? `:${mistake.line}` : ''}.` : '';
  context.warn(`This diagram cannot be drawn. ${mistake.problem}${where}`, mistake.fix, file?.number ?? mistake.line);
}

/** Mermaid measures text, so it needs a browser. Until it has drawn, and if it cannot, the source shows. */
export async function render({ source, classes }: WidgetInstance, context: WidgetContext): Promise<WidgetOutput> {
  const written = linesOf(source);
  const file = option(written, 'file');
  const lines = file ? readDiagram(file, context) : written.filter(({ text }) => !OPTION.test(text));
  if (lines) await check(lines, file, context);

  const diagram = (lines ?? []).map(({ text }) => text).join('\n');
  const caption = option(written, 'fig-cap')?.text;
  const code = `<pre><code class="language-mermaid">${escapeHtml(diagram)}</code></pre>`;
  const figcaption = caption ? `<figcaption>${escapeHtml(caption)}</figcaption>` : '';
  return { html: `<figure class="${escapeHtml(['diagram', ...classes].join(' '))}">${code}${figcaption}</figure>` };
}
