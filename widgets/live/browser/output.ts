// Shows what a run gives. Nothing that code made is ever put into the page as HTML.
import { element } from 'astro-lectern/browser';
import type { Output } from '../model.ts';
import { say } from './words.ts';

/** Colour codes for a terminal, such as `ESC[31m`. */
const TERMINAL_CODE = new RegExp(`${String.fromCharCode(27)}\\[[\\d;]*[a-z]`, 'gi');

function tableOfRows([names = [], ...rows]: string[][]): HTMLTableElement {
  const rowOf = (cells: string[], isHead: boolean): HTMLElement =>
    element('tr', {}, ...cells.map((text, index) => element(text && (isHead || index === 0) ? 'th' : 'td', {}, text)));
  const body = element('tbody', {}, ...rows.map((cells) => rowOf(cells, false)));
  return element('table', {}, element('thead', {}, rowOf(names, true)), body);
}

/** Keeps only a table's shape and its text. */
function copyOfTable(table: HTMLTableElement): HTMLTableElement {
  const cellOf = ({ localName, colSpan, rowSpan, textContent }: HTMLTableCellElement): HTMLElement =>
    element(localName === 'th' && textContent.trim() ? 'th' : 'td', { colSpan, rowSpan }, textContent);
  const [head, body] = [element('thead'), element('tbody')];
  for (const row of table.rows)
    (row.parentElement === table.tHead ? head : body).append(element('tr', {}, ...[...row.cells].map(cellOf)));
  return element('table', {}, head, body);
}

function tablesIn(html: string): HTMLTableElement[] {
  // A template's content runs no script and fetches nothing.
  const { content } = element('template', { innerHTML: html });
  return [...content.querySelectorAll('table')].map(copyOfTable);
}

export function addOutput(box: HTMLElement, { kind, text }: Output): void {
  const className = `live-${kind}`;
  if (kind === 'image') box.append(element('img', { src: text, alt: say('plot') }));
  else if (kind === 'table') box.append(tableOfRows(JSON.parse(text)));
  else if (kind === 'html') box.append(...tablesIn(text));
  else if (kind === 'right' || kind === 'wrong')
    box.append(element('p', { className }, element('strong', {}, say(kind)), text && ` ${text}`));
  else {
    if (box.lastElementChild?.className !== className) box.append(element('pre', { className }));
    box.lastElementChild?.append(text.replace(TERMINAL_CODE, ''));
    box.lastElementChild?.normalize();
    // An error must be seen, however much was printed before it.
    if (kind === 'error') box.scrollTop = box.scrollHeight;
  }
}
