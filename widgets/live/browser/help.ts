// The hints and solutions of an exercise: hidden cells, or `::: {.hint exercise="NAME"}` blocks.
import { element } from 'astro-lectern/browser';
import { say } from './words.ts';

/** Buttons that bring hints into `box` one by one, and solutions all at once. */
export function helpButtons(exercise: string, box: HTMLElement): HTMLButtonElement[] {
  const label = CSS.escape(exercise);
  return (['hint', 'solution'] as const).flatMap((kind) => {
    const all = document.querySelectorAll<HTMLElement>(`.${kind}:is([exercise="${label}"],[data-exercise="${label}"])`);
    // One that has a tab to itself needs no button.
    const blocks = [...all].filter((block) => block.hidden || !block.closest('[role=tabpanel]'));
    if (!exercise || blocks.length === 0) return [];
    const button = element('button', { type: 'button' }, say(kind));
    let shown = 0;
    button.onclick = () => {
      // After the last, another press puts them away.
      shown = shown === blocks.length ? 0 : kind === 'hint' ? shown + 1 : blocks.length;
      box.append(...blocks);
      blocks.forEach((block, index) => (block.hidden = index >= shown));
      button.ariaExpanded = String(shown > 0);
    };
    button.ariaExpanded = 'false';
    return button;
  });
}
