// A live cell at build time: highlighted code, with what its island needs. Hidden code goes into the page's head.
import {
  asList,
  asText,
  asValues,
  escapeHtml,
  isOn,
  suggestion,
  type Values,
  type WidgetContext,
  type WidgetInstance,
  type WidgetOutput,
  type WidgetSetup,
} from 'astro-lectern/widget';
import { LANGUAGES, type Cell, type Exercise, type Language, type SessionSettings } from './model.ts';
import { isOff, readCell, readNumber } from './options.ts';
import { checkImports, packageSources } from './packages.ts';
import { PHRASES } from './phrases.ts';
import { listedResources, namedResources } from './resources.ts';
import { runtimeFiles } from './runtime-files.ts';

/** The cells of one language, as far as they have been rendered. */
interface Gathered {
  settings: SessionSettings;
  knownPaths: Set<string>;
  knownPackages: Set<string>;
  count: number;
  /** The exercises that have a cell to work in. */
  shown: Set<string>;
  /** Where the other parts of each exercise were written. */
  parts: Map<string, WidgetContext['warn']>;
}

const PARTS = ['setup', 'check', 'solution', 'hint'] as const;
const NOTHING: WidgetOutput = { html: '', plain: true };

function languageOf(fence: string): Language | undefined {
  if (/^(python|py|pyodide)$/i.test(fence)) return 'python';
  return /^(r|webr)$/i.test(fence) ? 'r' : undefined;
}

/** Publishes the runtime, or says why the cells cannot run. */
function begin(language: Language, context: WidgetContext): Gathered | undefined {
  const { name, npmPackage } = LANGUAGES[language];
  const files = runtimeFiles(language, context);
  const stay = `so this deck's live ${name} cells are shown as code`;
  if (Object.keys(files).length === 0)
    return void context.warn(
      `The package "${npmPackage}" is not installed, ${stay}.`,
      `Run "npm install ${npmPackage}".`,
    );
  const url = context.publish(npmPackage, files);
  if (!url)
    return void context.warn(`One file cannot hold ${name}, ${stay}.`, 'Remove "onefile" from the front matter.');
  const resources = listedResources(language, context);
  return {
    settings: {
      url,
      files: resources,
      ...packageSources(language, context),
      exercises: Object.create(null),
      preludes: [],
    },
    knownPaths: new Set(Object.keys(resources)),
    knownPackages: new Set(),
    count: 0,
    shown: new Set(),
    parts: new Map(),
  };
}

function gatheredFor(language: Language, context: WidgetContext): Gathered | undefined {
  if (!(language in context.state)) context.state[language] = begin(language, context);
  return context.state[language] as Gathered | undefined;
}

function cellOf(language: Language, code: string, options: Values, order: number, context: WidgetContext): Cell {
  const exercise = asText(options.exercise);
  return {
    language,
    code,
    order,
    exercise,
    envir: asText(options.envir) || (exercise ? '' : 'global'),
    isEditable: !isOff(options.edit),
    persists: !isOff(options.persist),
    showsOutput: !isOff(options.output),
    showsWarnings: !isOff(options.warning),
    timeLimit: readNumber(options, 'timelimit', 30, context),
    width: readNumber(options, 'fig-width', 7, context) || 7,
    height: readNumber(options, 'fig-height', 4, context) || 4,
  };
}

function addPart(part: keyof Exercise | 'hint', label: string, code: string, gathered: Gathered): void {
  const exercise = (gathered.settings.exercises[label] ??= { setup: '', check: '', solution: '' });
  if (part === 'solution') exercise.solution ||= code;
  else if (part !== 'hint') exercise[part] += `${code}\n`;
}

export async function render({ name, source, params }: WidgetInstance, context: WidgetContext): Promise<WidgetOutput> {
  const language = languageOf(name);
  if (!language) {
    context.notice(
      'This fence names no language, so it is shown as code.',
      'To run it, write ```python {.live} or ```r {.live}.',
    );
    return { ...(await context.fence('text', source)), plain: true };
  }
  const { options: own, code } = readCell(source, params, context);
  const options = { ...asValues(asValues(context.page[LANGUAGES[language].npmPackage])['cell-options']), ...own };
  const highlighted = async (): Promise<WidgetOutput> => ({ ...(await context.fence(language, code)), plain: true });
  const part = PARTS.find((found) => isOn(options[found]));
  const isHidden = isOff(options.include);
  if (isOff(options.eval) && !part) return isHidden ? NOTHING : highlighted();
  const gathered = gatheredFor(language, context);
  if (!gathered) return part || isHidden ? NOTHING : highlighted();

  const { settings } = gathered;
  Object.assign(settings.files, namedResources(code, gathered.knownPaths, context));
  checkImports(code, language, settings, gathered.knownPackages, context);
  const labels = asList(options.exercise);
  if (part && labels.length) {
    for (const label of labels) {
      addPart(part, label, code, gathered);
      gathered.parts.set(label, context.warn);
    }
    if (part === 'setup' || part === 'check') return NOTHING;
    const { html, widgets } = await highlighted();
    return {
      html: `<div class="${part}" data-exercise="${escapeHtml(labels[0] ?? '')}" hidden>${html}</div>`,
      widgets,
      plain: true,
    };
  }
  if (part && part !== 'setup') {
    context.warn(
      `This ${part} belongs to no exercise, so it is left out.`,
      'Add "#| exercise: NAME" to it and to the cell that the student edits.',
    );
    return NOTHING;
  }

  const cell = cellOf(language, code, options, gathered.count++, context);
  if (part || isHidden || !cell.isEditable || isOn(options.autorun)) settings.preludes.push(cell);
  if (part || isHidden) return NOTHING;
  gathered.shown.add(cell.exercise);
  return { ...(await highlighted()), plain: false, params: cell };
}

function jsonScript(attribute: string, value: unknown): string {
  return `<script type="application/json" ${attribute}>${JSON.stringify(value).replaceAll('<', '\\u003c')}</script>`;
}

export function setup(context: WidgetContext): WidgetSetup {
  const sessions: Record<string, SessionSettings> = {};
  for (const [language, gathered] of Object.entries(context.state as Record<string, Gathered | undefined>)) {
    if (!gathered) continue;
    sessions[language] = gathered.settings;
    for (const [label, warn] of gathered.parts) {
      if (gathered.shown.has(label)) continue;
      const fix = `Add "#| exercise: ${label}" to the cell that the student edits.`;
      warn(`The exercise "${label}" has no cell to work in.`, suggestion(label, gathered.shown) + fix);
    }
  }
  const words = Object.fromEntries(Object.entries(PHRASES).map(([key, phrase]) => [key, context.word(phrase)]));
  return { head: jsonScript('data-live', sessions) + jsonScript('data-live-words', words) };
}
