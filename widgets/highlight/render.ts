import { readdirSync } from 'node:fs';
import {
  asText,
  escapeHtml,
  isOn,
  suggestion,
  type WidgetContext,
  type WidgetInstance,
  type WidgetOutput,
  type WidgetSetup,
} from 'astro-lectern/widget';
import { linesOf, runsOf, type Kind, type Run } from './runs.ts';
import { focusStyle, readSteps, stepFragments, stepRules, type Step } from './steps.ts';

const THEMES = readdirSync(new URL('themes', import.meta.url))
  .map((file) => file.replace('.css', ''))
  .sort();
/** A longer line may not fit half a slide, so its block is told how wide it is. */
const NARROW_COLUMNS = 44;
const NUMBERING_CLASSES = /^(numberLines|number-lines|line-numbers)$/;

const ownClasses = (kind: Kind): string => `hl-${kind.charAt(0)}`;

/** What the themes of Prism, and of highlight.js old and new, select. */
function foreignClasses(kind: Kind): string {
  const name = kind === 'function' ? 'title' : kind;
  return `token ${kind === 'type' ? 'class-name' : kind} hljs-${name}`;
}

function writeRuns(runs: Run[], classesOf: (kind: Kind) => string): string {
  let html = '';
  for (const { text, kind } of runs) {
    const escaped = /[&<>"']/.test(text) ? escapeHtml(text) : text;
    html += kind ? `<span class="${classesOf(kind)}">${escaped}</span>` : escaped;
  }
  return html;
}

/** knitr writes what code printed with no language, and by default with `##` before each line. */
function isOutput({ name }: WidgetInstance, lines: string[]): boolean {
  return name === 'output' || (!name && lines[0] !== '' && lines.every((line) => /^(##|#>|$)/.test(line)));
}

/** The steps of a block whose lines are numbered, or `undefined` if they are not. */
function stepsOf({ params, classes }: WidgetInstance, lineCount: number, context: WidgetContext): Step[] | undefined {
  const written = asText(params['code-line-numbers'] ?? params['data-line-numbers']);
  if (/^(false|no|off)$/i.test(written)) return undefined;
  if (written && !isOn(written)) return readSteps(written, lineCount, context.warn);
  return written || classes.some((name) => NUMBERING_CLASSES.test(name)) ? [] : undefined;
}

export function render(instance: WidgetInstance, context: WidgetContext): WidgetOutput {
  const { source, name, params } = instance;
  const lines = source.replace(/\n$/, '').split('\n');
  const columns = lines.reduce((most, line) => Math.max(most, line.length), 0);
  const runs = runsOf(source, name, columns);
  const steps = stepsOf(instance, lines.length, context);
  const hasOwnTheme = Boolean(context.config.css);
  const classesOf = hasOwnTheme ? foreignClasses : ownClasses;
  const [output, wide] = [isOutput(instance, lines), columns > NARROW_COLUMNS];

  const classes = ['hl', ...instance.classes.filter((found) => !NUMBERING_CLASSES.test(found))];
  const style = wide ? [`--columns:${columns}`] : [];
  if (hasOwnTheme) classes.push('hljs', `language-${name}`);
  if (output) classes.push('hl-output');
  if (wide) classes.push('hl-wide');
  let code = steps ? '' : writeRuns(runs, classesOf);
  if (steps) {
    const first = Number(/^\d{1,9}$/.exec(asText(params.startFrom ?? params['start-from']))?.[0] ?? 1);
    classes.push('hl-numbered', ...(steps.length ? [steps.length > 1 ? 'hl-steps' : 'hl-marks'] : []));
    style.push(`--skipped:${first - 1}`, `--digits:${String(first + lines.length - 1).length}`);
    code = linesOf(runs)
      .map((line, index) => `<span${focusStyle(steps, index + 1)}>${writeRuns(line, classesOf)}</span>`)
      .join('');
    context.state.stepCount = Math.max(steps.length, Number(context.state.stepCount ?? 0));
  }

  const attribute = (key: string, value: string): string => value && ` ${key}="${escapeHtml(value)}"`;
  const attributes =
    attribute('class', classes.join(' ')) +
    attribute('style', style.join(';')) +
    attribute('data-filename', asText(params.filename)) +
    // Wide output scrolls in the reading view, since wrapping would break its columns.
    attribute('tabindex', output && wide ? '0' : '');
  const language = attribute('class', name && `language-${name}`);
  return { html: `<pre${attributes}>${stepFragments(steps ?? [])}<code${language}>${code}</code></pre>` };
}

function themeSheets({ page, config, warn }: WidgetContext): string[] {
  const written = asText(page.hitheme);
  const name = written.toLowerCase().replace(/[\s-]/g, '_');
  if (config.css || !name || name === 'default') return [];
  if (THEMES.includes(name)) return [`themes/${name}.css`];
  warn(
    `There is no hitheme "${written}", so code has the default colours.`,
    `${suggestion(name, THEMES)}The themes are default, ${THEMES.join(', ')}.`,
    'hitheme',
  );
  return [];
}

export function setup(context: WidgetContext): WidgetSetup {
  const stepCount = context.state.stepCount as number | undefined;
  return {
    css: ['code.css', ...(stepCount === undefined ? [] : ['lines.css']), ...themeSheets(context)],
    head: stepCount && stepCount > 1 ? `<style>${stepRules(stepCount)}</style>` : undefined,
  };
}
