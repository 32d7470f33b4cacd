// What `\begin{name}` opens.
import { wordsFor } from '../../../source/words/index.ts';
import { setOverlay, type Output, type Read } from './output.ts';
import { sourceOf, type Reader } from './reader.ts';
import { readTabular } from './tabular.ts';
import { cssLength } from './values.ts';
import { BLOCKS, CONTAINERS, DECLARATIONS } from './vocabulary.ts';

const TABULAR = /^(?:tabular[xy]?|longtable)$/;

export function openColumn(reader: Reader, out: Output, name: string): void {
  reader.optional();
  const width = cssLength(reader.group());
  const open = out.open(name.endsWith('column') ? 'div.column' : 'div.latex-minipage', reader, name);
  if (width) open.attrSet('style', `width:${width};`);
}

function openBlock(name: string, reader: Reader, out: Output, read: Read): void {
  const overlay = reader.optional('<>');
  const note = reader.optional();
  const words = wordsFor(out.preamble.context?.frontMatter ?? {});
  const kind = words.word(name.charAt(0).toUpperCase() + name.slice(1)) + (note ? ` (${note})` : '');
  const boxTitle = /\btitle\s*=([^,]*)/.exec(note ?? '')?.[1];
  const title = name.endsWith('block') ? reader.group() : name === 'tcolorbox' ? boxTitle : kind;
  setOverlay(out.open(`div.latex-block${BLOCKS.get(name)}`, reader, name), overlay ?? reader.optional('<>'));
  if (title?.trim()) read(title, 'div.latex-block-title');
}

/** TikZ, and any environment that is not known, is shown as what the author typed. */
function showSource(name: string, reader: Reader, out: Output): void {
  const hint = 'Save it as an SVG or PDF picture and show that, or write it in Markdown.';
  out.warn(reader, `The LaTeX environment "${name}" cannot be drawn, so it is shown as its source.`, hint);
  out.open('div.latex-source', reader).attrSet('data-label', `LaTeX: ${name}`);
  const content = `\\begin{${name}}${sourceOf(reader.body(name))}\\end{${name}}`;
  out.add('code_block', 'code', { content });
  out.close(reader);
}

export function beginEnvironment(name: string, reader: Reader, out: Output, read: Read): void {
  const [element, skipped = 0] = CONTAINERS.get(name) ?? [];
  let itemOverlay: string | undefined;
  if (BLOCKS.has(name)) openBlock(name, reader, out, read);
  else if (/^(?:column|minipage|subfigure)$/.test(name)) openColumn(reader, out, name);
  else if (/^(?:only|uncover|visible)env$/.test(name)) setOverlay(out.open('div', reader, name), reader.optional('<>'));
  else if (DECLARATIONS.has(name)) {
    out.open('div', reader, name);
    out.mark(DECLARATIONS.get(name));
  } else if (element) {
    const open = out.open(element, reader, name);
    const options = reader.optional() ?? '';
    itemOverlay = /^<(.*)>$/.exec(options)?.[1];
    const numeral = name === 'enumerate' ? /^\W?([aAiI])\W?$/.exec(options)?.[1] : undefined;
    if (numeral) open.attrSet('type', numeral);
    for (let count = 0; count < skipped; count++) reader.argument();
    if (name === 'textblock') reader.take(/^\s*(?:\[[^\]]*\])?\([^)]*\)/);
    if (name === 'frame') read(reader.group() ?? '', 'h3');
  } else {
    if (TABULAR.test(name)) readTabular(name, reader, out, read);
    else if (name !== 'eqnarray') showSource(name, reader, out);
    else {
      const content = `\\begin{eqnarray}${sourceOf(reader.body(name))}\\end{eqnarray}`;
      out.add('math', 'math', { content, meta: { display: true } }, reader);
    }
    return;
  }
  out.itemOverlays.push(itemOverlay);
}
