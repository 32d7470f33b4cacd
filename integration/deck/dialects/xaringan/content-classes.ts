// `.red[text]` becomes a span, and `.pull-left[` … `]` around lines becomes a div.
import { inPlaceOf, isBlank } from '../../source/lines.ts';
import type { Line } from '../../source/model.ts';
import { maskInline } from '../../source/scanner/inline.ts';

/** `.small.red[`, or any square bracket. A run of classes with no bracket is matched too, so that it is tried once. */
const BRACKET = /((?:\.[a-zA-Z_][\w-]*)+)(\[?)|[[\]]/g;
/** The `x` of `x.y[1]`, which is more likely a variable than a word before a class. */
const LONE_LETTER = /(?:^|[^\p{L}\p{N}'’])[a-zA-Z]$/u;
/** A heading, a list item, a quote or a table's row. */
const STARTS_BLOCK = /^\s*(?:#{1,6} ?[^\s#\d]|#{1,6} |[-+*] |\d{1,9}[.)] |> |\|)/;
/** What stands before the text of a list item. */
const ITEM_MARKER = /^\s*(?:[-+*]|\d{1,9}[.)]) +/;
const ALWAYS_BLOCK = /^pull-|-column$|^(?:footnote|center|left|right|panel|panelset|panel-name)$/;
/** xaringanExtra's panels are our tabs. */
const RENAMED = new Map([
  ['panelset', 'panelset .panel-tabset'],
  ['panel', 'panel .tab'],
]);

interface Bracket {
  line: number;
  start: number;
  end: number;
  classes?: string[];
}

/** The text that replaces a bracket. A `\n` in it starts a new line. */
type Edit = [Bracket, string];

function findPairs(lines: Line[]): [Bracket, Bracket][] {
  const pairs: [Bracket, Bracket][] = [];
  const open: Bracket[] = [];
  lines.forEach(({ text, isCode }, line) => {
    if (isCode || !/[[\]]/.test(text)) return;
    const masked = maskInline(text).replace(/<!--[^]*?(?:-->|$)|<(style|script)\b[^]*?(?:<\/\1>|$)/gi, (hidden) =>
      ' '.repeat(hidden.length),
    );
    for (const { 0: found, 1: names, 2: opens, index: start } of masked.matchAll(BRACKET)) {
      if (names && !opens) continue;
      const isVariable = names?.length === 2 && LONE_LETTER.test(text.slice(Math.max(0, start - 2), start));
      const bracket = {
        line,
        start,
        end: start + found.length,
        classes: isVariable ? undefined : names?.slice(1).split('.'),
      };
      const opening = found === ']' ? open.pop() : void open.push(bracket);
      if (opening?.classes) pairs.push([opening, bracket]);
    }
  });
  return pairs;
}

const asSpan = ([opening, closing]: [Bracket, Bracket]): Edit[] => [
  [opening, `<span class="${opening.classes?.join(' ')}">`],
  [closing, '</span>'],
];

/** For each line, how many lines up to it could not be part of a running paragraph. */
function countBreaks(lines: Line[]): number[] {
  let count = 0;
  return lines.map((line) => (count += Number(Boolean(line.isCode) || isBlank(line) || STARTS_BLOCK.test(line.text))));
}

function editsFor(pair: [Bracket, Bracket], lines: Line[], breaks: number[]): Edit[] {
  const [opening, closing] = pair;
  const { text } = lines[opening.line] as Line;
  const classes = opening.classes ?? [];
  // Enough to tell what it follows, and no more, since a line may hold many.
  const before = opening.start > 200 ? text.slice(opening.start - 200, opening.start) : text.slice(0, opening.start);
  const marker = ITEM_MARKER.exec(before)?.[0] ?? '';
  const followsText = /[^\s[\]]/.test(before.replace(/(?:\.[\w-]+)+\[/g, ''));
  if (classes.includes('panel-name'))
    return [
      [opening, '\n\n#### '],
      [closing, '\n\n'],
    ];
  const holdsBlock = STARTS_BLOCK.test(text.slice(opening.end, opening.end + 20)) && !followsText;
  const isOneParagraph = breaks[closing.line] === breaks[opening.line];
  const isSpan =
    opening.line === closing.line
      ? followsText || !(holdsBlock || classes.some((name) => ALWAYS_BLOCK.test(name)))
      : followsText && isOneParagraph && opening.end < text.trimEnd().length;
  if (isSpan) return asSpan(pair);
  // Under a list item's marker, the div stays in the item.
  const indent = marker === before && isOneParagraph ? ' '.repeat(marker.length) : '';
  const names = classes.map((name) => RENAMED.get(name) ?? name).join(' .');
  return [
    [opening, `${indent ? '' : '\n\n'}::: {.${names}}\n${indent}`],
    [closing, `\n\n${indent}:::\n`],
  ];
}

function applyEdits(text: string, edits: Edit[]): string {
  let from = 0;
  const pieces = edits
    .sort(([a], [b]) => a.start - b.start)
    .map(([{ start, end }, replacement]) => {
      const piece = text.slice(from, start);
      from = end;
      return piece + replacement;
    });
  return pieces.join('') + text.slice(from);
}

export function rewriteContentClasses(lines: Line[]): Line[] {
  const breaks = countBreaks(lines);
  const edits = findPairs(lines).flatMap((pair) => editsFor(pair, lines, breaks));
  const byLine = Map.groupBy(edits, ([{ line }]) => line);
  return lines.flatMap((line, index) => {
    const own = byLine.get(index);
    if (!own) return line;
    // remark drops the spaces after a bracket, which here would make code of the text.
    const texts = applyEdits(line.text, own).split('\n');
    return inPlaceOf(
      line,
      ...texts.map((text, part) => (part && !ITEM_MARKER.test(line.text) ? text.trimStart() : text)),
    );
  });
}

/** In a title, every class is a span. */
export function rewriteTitleClasses(text: string): string {
  return applyEdits(text, findPairs([{ text, place: { file: '', line: 1 } }]).flatMap(asSpan));
}
