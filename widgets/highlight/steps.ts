import type { WidgetContext } from 'astro-lectern/widget';

/** The first and last line of each range that a step marks. A step with none shows all lines alike. */
export type Step = [first: number, last: number][];

const MAX_STEPS = 100;

/** Reads `1|3-4,7|all`. A range may be open, as in `5-`. */
export function readSteps(written: string, lineCount: number, warn: WidgetContext['warn']): Step[] {
  const readRange = (range: string): Step => {
    if (/^(all|\*|)$/.test(range)) return [];
    const [, first = '0', dash, last] = /^(\d+)(-)?(\d+)?$/.exec(range) ?? [];
    const [from, to] = [Number(first), dash ? Number(last ?? lineCount) : Number(first)];
    if (from >= 1 && from <= Math.min(to, lineCount)) return [[from, to]];
    warn(
      `"${range}" marks no line of this code, which has ${lineCount}.`,
      'Count from 1 at the top of the block, and write steps like "1|3-4,7".',
    );
    return [];
  };
  const steps = written.replace(/\s/g, '').split('|');
  if (steps.length > MAX_STEPS)
    warn(`This code has more steps than the limit of ${MAX_STEPS}, so the rest are left out.`, 'Split the block.');
  return steps.slice(0, MAX_STEPS).map((step) => step.split(',').flatMap(readRange));
}

/** A line's focus at each step: 1 if marked, 0 if the step marks nothing, and unset if the line is dimmed. */
export function focusStyle(steps: Step[], line: number): string {
  const focus = steps.flatMap((ranges, index) => {
    if (ranges.length === 0) return `--s${index}:0`;
    return ranges.some(([first, last]) => first <= line && line <= last) ? `--s${index}:1` : [];
  });
  return focus.length ? ` style="${focus.join(';')}"` : '';
}

/** The first step shows at once. Each later one is an empty fragment before the code. */
export function stepFragments(steps: Step[]): string {
  return '<span class="fragment"></span>'.repeat(Math.max(0, steps.length - 1));
}

/** Gives the lines the focus of the last fragment that is visible. */
export function stepRules(stepCount: number): string {
  const rule = (step: number): string => `.hl>.visible:nth-child(${step})~code>*{--step:var(--s${step},-1)}`;
  return Array.from({ length: stepCount - 1 }, (_, index) => rule(index + 1)).join('');
}
