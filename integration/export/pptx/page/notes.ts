import type { Note } from '../model.ts';
import { linearFormula } from './formulas.ts';

const BLOCKS = 'p, div, li, h1, h2, h3, h4, h5, h6, pre, blockquote, tr, dt, dd, figure, br';

/** The speaker's notes of a slide. They are not laid out, so their tags say where paragraphs end. */
export function readNotes(slide: HTMLElement): Note[] {
  const notes: Note[] = [];
  let text = '';
  const end = (depth: number): void => {
    if (text.trim()) notes.push({ text: text.replace(/[ \t\n]+/g, ' ').trim(), depth });
    text = '';
  };
  const read = (node: Node, depth: number): void => {
    if (node instanceof Text) text += node.data;
    if (!(node instanceof Element) || node.matches('script, style, button, svg, .quiz-actions')) return;
    if (node.matches('math')) return void (text += linearFormula(node));
    if (node instanceof HTMLImageElement) text += node.alt;
    if (node.matches(`${BLOCKS}, ul, ol`)) end(depth);
    if (node.matches('pre')) {
      const lines = (node.querySelector('code') ?? node).textContent.trimEnd().split('\n');
      return void notes.push(...lines.map((line) => ({ text: line, depth: 0 })));
    }
    const inner = depth + Number(node.matches('ul, ol'));
    for (const child of node.childNodes) read(child, inner);
    if (node.matches('td, th')) text += ' ';
    if (node.matches('a[href^="http"]') && node.textContent !== node.getAttribute('href'))
      text += ` (${node.getAttribute('href')})`;
    if (node.matches(BLOCKS)) end(depth);
  };
  for (const holder of slide.querySelectorAll('.notes:not(.notes *)')) {
    read(holder, 0);
    end(0);
  }
  text = slide.dataset.notes ?? '';
  end(0);
  return notes;
}
