// The commands that take more than a row of a table.
import type { Token } from 'markdown-it';
import { makeToken } from '../../../source/tokens.ts';
import { openColumn } from './environments.ts';
import { asCss, setOverlay, type Output, type Read } from './output.ts';
import { findPicture } from './pictures.ts';
import type { Reader } from './reader.ts';
import { cssLength, definedColor, LENGTH, textColor } from './values.ts';
import { sized, type Style } from './vocabulary.ts';

type Command = (reader: Reader, out: Output, read: Read) => void;

const NORMAL_POINTS = 11;

function readColor(reader: Reader, out: Output): string {
  reader.optional('<>');
  const model = reader.optional();
  const name = reader.argument();
  const color = definedColor(model, name, out.preamble.colors);
  if (!color) out.warn(reader, `There is no colour "${name}".`, 'Define it with \\definecolor in header-includes.');
  return color ?? 'black';
}

const picture: Command = (reader, out) => {
  const overlay = reader.optional('<>');
  const options = reader.optional() ?? '';
  const source = findPicture(
    reader
      .argument()
      .replace(/[{}"]|\\(?=_)/g, '')
      .trim(),
    out.preamble,
    out.placeOf(reader),
  );
  const [width, height] = ['width', 'height'].map((key) =>
    cssLength(new RegExp(`\\b${key}\\s*=([^,]*)`).exec(options)?.[1]),
  );
  const style: Style = { ...(width && { width }), ...(height && { height }), 'object-fit': 'contain' };
  const alt = makeToken('text', '', 0, { content: /\balt=\{([^{}]*)\}/.exec(options)?.[1] ?? '' });
  const attrs: Token['attrs'] = [
    ['src', encodeURI(source)],
    ['alt', ''],
    ['style', asCss(style)],
  ];
  setOverlay(out.add('image', 'img', { attrs, children: alt.content ? [alt] : [] }, reader), overlay);
};

function readLength(reader: Reader): string {
  reader.take(/^\*/);
  return cssLength(reader.group() ?? reader.take(LENGTH)) ?? '0px';
}

/** Negative space mends the gaps of beamer's theme, which a slide here does not have. */
const verticalSpace: Command = (reader, out) => {
  const height = readLength(reader);
  if (/^[1-9]/.test(height)) out.empty('div.latex-space', reader, { height });
};

const horizontalSpace: Command = (reader, out) => {
  reader.take(/^\*/);
  if (reader.take(/^\{\\(?:fill|stretch\{\d+\})\}/)) return out.text('\u2003');
  const width = readLength(reader);
  if (/^[1-9]/.test(width)) out.empty('span', reader, { display: 'inline-block', width });
};

const overlaid: Command = (reader, out, read) => {
  const overlay = reader.optional('<>');
  const body = reader.group();
  const open = body === undefined ? undefined : read(body, 'span');
  if (open) setOverlay(open, overlay);
  else if (overlay && !overlay.startsWith('1')) out.mark();
};

function link(address: string, reader: Reader, out: Output, fill: () => void): void {
  const open = out.open('a', reader);
  open.attrSet('href', address.replace(/\\(?=[#%&_~])/g, ''));
  fill();
  out.close(reader);
}

const colorBox: Command = (reader, out, read) => {
  const color = readColor(reader, out);
  // The text is black or white, whichever the box's own lightness calls for.
  const style = { background: color, color: `oklch(from ${color} clamp(0,(.6 - l)*99,1) 0 0)` };
  read(reader.argument(), 'span.latex-box')?.attrSet('style', asCss(style));
};

const footnote: Command = (reader, out, read) => {
  reader.optional();
  const first = out.tokens.length;
  out.add('latex_mark', '');
  read(reader.argument());
  const tokens = out.tokens.splice(first).slice(1);
  const footnotes = (out.env.footnotes ??= {}) as { list?: { tokens: Token[] }[] };
  const id = (footnotes.list ??= []).push({ tokens }) - 1;
  out.add('footnote_ref', '', { meta: { id } });
};

const citation: Command = (reader, out) => {
  const locator = reader.optional();
  const keys = reader
    .argument()
    .split(',')
    .map((key) => `@${key.trim()}`);
  out.text(`[${keys.join('; ')}${locator ? `, ${locator}` : ''}]`);
};

const commands: Record<string, Command> = {
  includegraphics: picture,
  'vspace vskip': verticalSpace,
  'hspace hskip': horizontalSpace,
  'only onslide uncover visible': overlaid,
  colorbox: colorBox,
  footnote,
  'cite citep parencite autocite fullcite footcite footfullcite': citation,
  'citet textcite': (reader, out) => out.text(`@${reader.argument()}`),
  pause: (reader, out) => {
    reader.take(/^\[\d+\]/);
    out.mark();
  },
  '\\': (reader, out) => {
    reader.take(/^\*?(?:\[[^\]]*\])?/);
    out.add('hardbreak', 'br');
  },
  par: (reader, out) => out.empty('div.latex-break', reader),
  'parskip itemsep parindent tabcolsep baselineskip': (reader) => void reader.take(/^ ?=? ?-?[\d.]+ ?[a-z]{2}/),
  'hrule hrulefill': (reader, out) => out.empty('div.latex-rule', reader),
  rule: (reader, out) => {
    reader.optional();
    const style = { width: readLength(reader), height: readLength(reader) };
    out.empty('span', reader, { ...style, display: 'inline-block', background: 'currentColor' });
  },
  'hfill hfil dotfill fill': (_reader, out) => out.text('\u2003'),
  color: (reader, out) => out.mark({ color: textColor(readColor(reader, out)) }),
  textcolor: (reader, out, read) => {
    const color = textColor(readColor(reader, out));
    read(reader.argument(), 'span')?.attrSet('style', asCss({ color }));
  },
  fontsize: (reader, out) => {
    out.mark(sized(Math.round((100 * (parseFloat(reader.argument()) || NORMAL_POINTS)) / NORMAL_POINTS) / 100));
    reader.argument();
  },
  url: (reader, out) => {
    const address = reader.argument();
    link(address, reader, out, () => out.add('text_special', '', { content: address.replaceAll('\\', '') }));
  },
  href: (reader, out, read) => link(reader.argument(), reader, out, () => read(reader.argument())),
  hyperlink: (reader, out, read) => link(`#${reader.argument()}`, reader, out, () => read(reader.argument())),
  'ref autoref cref Cref': (reader, out) => {
    const label = reader.argument();
    const number = out.preamble.labels.get(label);
    if (number) out.text(String(number));
    else out.add('math', 'math', { content: `\\ref{${label}}` }, reader);
  },
  eqref: (reader, out) => void out.add('math', 'math', { content: `\\eqref{${reader.argument()}}` }, reader),
  ce: (reader, out) => void out.add('math', 'math', { content: `\\ce{${reader.argument()}}` }, reader),
  today: (_reader, out) => out.text(new Date().toLocaleDateString('en-US', { dateStyle: 'long' })),
  item: (reader, out, read) => {
    const overlay = reader.optional('<>');
    const label = reader.optional();
    const item = out.open(label === undefined ? 'li' : 'li.latex-labelled', reader, 'item');
    setOverlay(item, overlay ?? reader.optional('<>') ?? out.itemOverlays.at(-1));
    if (label) read(`${label} `, 'span.latex-label');
  },
  column: (reader, out) => openColumn(reader, out, 'bare column'),
  closeenvironment: (reader, out) => out.close(reader, reader.argument()),
};

export const COMMANDS = new Map(
  Object.entries(commands).flatMap(([names, command]) => names.split(' ').map((name) => [name, command] as const)),
);
