import { fail, type Report } from '../../../base/diagnostics.ts';
import { LIMITS, megabytes } from '../../../base/limits.ts';
import type { LineContext } from '../../source/dialect.ts';
import { inPlaceOf, isBlank } from '../../source/lines.ts';
import type { Line } from '../../source/model.ts';
import { rewriteContentClasses } from './content-classes.ts';
import { rewriteMacros } from './macros.ts';
import { inStep } from './steps.ts';

const PROPERTY = /^(name|class|layout|template|count|exclude|background-[\w-]+):(.*)$/;
/** Any other property, such as `chapter: Tides`, which a layout shows with `{{chapter}}`. */
const VARIABLE = /^([-\w]+):([^$]*)$/;
/** The opening of a chunk that was not run. Properties may follow one, since knitr leaves nothing of set-up code. */
const CHUNK = /^\s*```+\s*\{/;
const NOT_INHERITED = ['name', 'layout', 'count'];

/** A slide's start, what one `--` adds to it, or all of those together. */
interface Step {
  properties: Map<string, string>;
  content: Line[];
  notes: Line[];
}

interface RemarkSlide {
  separator: Line;
  steps: Step[];
}

const newStep = (): Step => ({ properties: new Map(), content: [], notes: [] });

function readSlides(lines: Line[]): RemarkSlide[] {
  const variables = new Set(
    lines.flatMap(({ text }) => [...text.matchAll(/\{\{ ?([-\w]+) ?\}\}/g)].map(([, name]) => name)),
  );
  const slides: RemarkSlide[] = [];
  let step = newStep();
  let state: 'properties' | 'chunk' | 'content' | 'notes' = 'properties';
  for (const line of lines) {
    const slide = slides.at(-1);
    const mark = line.isCode ? undefined : /^(-{3,}|--|\?\?\?)\s*$/.exec(line.text)?.[1];
    if (!slide || mark) {
      if (!slide || mark?.startsWith('---')) slides.push({ separator: line, steps: [(step = newStep())] });
      else if (mark === '--') slide.steps.push((step = newStep()));
      state = mark === '???' ? 'notes' : 'properties';
      continue;
    }
    if (state === 'chunk' && !line.isCode) state = 'properties';
    if (state === 'properties') {
      const [, key, value = ''] = (!line.isCode && VARIABLE.exec(line.text)) || [];
      if (key && (PROPERTY.test(line.text) || variables.has(key))) {
        step.properties.set(key, value.trim());
        continue;
      }
      if (line.isCode && CHUNK.test(line.text)) state = 'chunk';
      else if (!isBlank(line) && !line.text.startsWith('<!--')) state = 'content';
    }
    (state === 'notes' ? step.notes : step.content).push(line);
  }
  return slides;
}

function inherit(properties: Map<string, string>, from: Map<string, string>): void {
  for (const [key, value] of from) {
    if (key === 'class') properties.set(key, `${value} ${properties.get(key) ?? ''}`);
    else if (!properties.has(key) && !NOT_INHERITED.includes(key)) properties.set(key, value);
  }
}

const isExcluded = ({ properties }: Step): boolean => properties.get('exclude')?.toLowerCase() === 'true';
const isSlot = ({ text, isCode }: Line): boolean => !isCode && text.includes('{{content}}');

/** Puts lines where `{{content}}` stands in others, or else after them. */
function fillSlot(outer: Line[], inner: Line[]): void {
  const index = outer.findLastIndex(isSlot);
  const [slot, ...below] = index < 0 ? [] : outer.splice(index);
  const [before = '', ...after] = slot?.text.split('{{content}}') ?? [];
  const around = (text: string): Line[] => (slot && text.trim() ? inPlaceOf(slot, text) : []);
  for (const line of [...around(before), ...inner, ...around(after.join('')), ...below]) outer.push(line);
}

function joinSteps(steps: Step[], template: Step | undefined): Step {
  const [first = newStep()] = steps;
  const whole = { properties: new Map(first.properties), content: [...(template?.content ?? [])], notes: [] as Line[] };
  let hasSlot = whole.content.some(isSlot);
  for (const [index, { properties, content, notes }] of steps.entries()) {
    const lines = content.map((line) => inStep(line, index));
    if (hasSlot) fillSlot(whole.content, lines);
    else for (const line of lines) whole.content.push(line);
    hasSlot = lines.some(isSlot);
    for (const line of notes) whole.notes.push(line);
    if (notes[0]) whole.notes.push(...inPlaceOf(notes[0], ''));
    // A link to a later step leads to its slide.
    if (!whole.properties.has('name') && properties.has('name'))
      whole.properties.set('name', properties.get('name') ?? '');
  }
  if (template) inherit(whole.properties, template.properties);
  return whole;
}

/** `{{name}}` stands for a property. */
function fillVariables(line: Line, properties: Map<string, string>): Line {
  if (line.isCode || !line.text.includes('{{')) return line;
  const text = line.text.replace(/\{\{ ?([-\w]+) ?\}\}/g, (whole, name: string) =>
    name === 'content' ? '' : (properties.get(name) ?? whole),
  );
  return { ...line, text };
}

function separatorFor(properties: Map<string, string>): string | undefined {
  const entries = [...properties].flatMap(([key, value]) => {
    if (key === 'name') return [['id', value]];
    if (key === 'count') return [['data-count', value]];
    return key === 'class' || key.startsWith('background-') ? [[key, value.trim()]] : [];
  });
  const written = entries.flatMap(([key, value]) => (value ? `${key}: ${JSON.stringify(value)}` : [])).join(', ');
  return written ? `--- {${written}}` : undefined;
}

function writeSlide(separator: Line, { properties, content, notes }: Step, anchors: Line[], report: Report): Line[] {
  const rewrite = (lines: Line[]): Line[] =>
    rewriteContentClasses(lines.map((line) => rewriteMacros(fillVariables(line, properties), report)));
  return [
    ...inPlaceOf(separator, '', separatorFor(properties) ?? separator.text),
    ...rewrite(content),
    ...anchors,
    ...(notes[0] ? [...inPlaceOf(notes[0], '', '*** =pnotes'), ...rewrite(notes)] : []),
  ];
}

/** The names of later steps that the slide's own id does not cover. */
function anchorsOf({ separator }: RemarkSlide, steps: Step[], id: string | undefined): Line[] {
  const names = steps.flatMap(({ properties }) => properties.get('name') ?? []).filter((name) => name !== id);
  const html = names.map((name) => `<div id="${name.replace(/[^\p{L}\p{N}_.:-]/gu, '-')}"></div>`).join('');
  return html ? inPlaceOf(separator, '', html) : [];
}

/** xaringan and remark: `---` needs no blank line, `--` adds a step, `???` starts the notes, and slides have templates. */
export function rewriteXaringan(lines: Line[], { report }: LineContext): Line[] {
  const named = new Map<string | undefined, Step>();
  let layout: Step | undefined;
  let copied = 0;
  return readSlides(lines).flatMap((slide) => {
    const [first = newStep()] = slide.steps;
    if (isExcluded(first)) return [];
    const steps = slide.steps.filter((step) => !isExcluded(step));
    const { properties } = first;
    if (properties.has('layout')) layout = undefined;
    const template = (properties.has('template') ? named.get(properties.get('template')) : undefined) ?? layout;
    if (properties.has('template') && !named.has(properties.get('template'))) {
      const hint = 'Give an earlier slide that name, with a line such as name: intro.';
      report.warn(slide.separator.place, `There is no template "${properties.get('template')}".`, hint);
    }
    for (const { text } of template?.content ?? []) copied += text.length + 20;
    if (copied > LIMITS.deckBytes) {
      const message = `Templates repeat more text than the limit of ${megabytes(LIMITS.deckBytes)}.`;
      fail(slide.separator.place, message, 'Split the deck, or shorten its layout slides.');
    }
    const whole = joinSteps(steps, template);
    // A slide that is used as a template shows all its steps at once.
    const atOnce = { ...whole, content: whole.content.map((line) => inStep(line, 0)) };
    for (const step of steps) if (step.properties.has('name')) named.set(step.properties.get('name'), atOnce);
    if (properties.get('layout') !== 'true')
      return writeSlide(slide.separator, whole, anchorsOf(slide, steps, whole.properties.get('name')), report);
    layout = atOnce;
    return [];
  });
}
