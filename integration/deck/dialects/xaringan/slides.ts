import { inPlaceOf, isBlank } from '../../source/lines.ts';
import type { Line } from '../../source/model.ts';
import { maskInline } from '../../source/scanner/inline.ts';

/** `.small.red[`, or any square bracket. */
const BRACKET = /(?<![\p{L}\p{N}.])((?:\.[a-zA-Z_][\w-]*)+)\[|[[\]]/gu;
const PROPERTY = /^(name|class|layout|template|count|exclude|background-[\w-]+):\s*(.*)$/;

interface Bracket {
  line: number;
  start: number;
  end: number;
  classes?: string[];
}

/** For each line, the text that replaces its `.class[` and `]`. A `\n` in it starts a new line. */
function findContentClasses(lines: Line[]): Map<number, [Bracket, string][]> {
  const edits = new Map<number, [Bracket, string][]>();
  const edit = (bracket: Bracket, text: string): void => {
    if (!edits.get(bracket.line)?.push([bracket, text])) edits.set(bracket.line, [[bracket, text]]);
  };
  const open: Bracket[] = [];
  lines.forEach(({ text, isCode }, line) => {
    for (const match of isCode ? [] : maskInline(text).matchAll(BRACKET)) {
      const bracket = {
        line,
        start: match.index,
        end: match.index + match[0].length,
        classes: match[1]?.slice(1).split('.'),
      };
      const opening = match[0] === ']' ? open.pop() : void open.push(bracket);
      if (!opening?.classes) continue;
      const isBlock =
        opening.line !== line ||
        opening.classes.some(
          (name) => /^pull-|-column$|^(footnote|center|left|right)$/.test(name) && opening.start === 0,
        );
      edit(
        opening,
        isBlock ? `\n\n::: {.${opening.classes.join(' .')}}\n` : `<span class="${opening.classes.join(' ')}">`,
      );
      edit(bracket, isBlock ? '\n\n:::\n' : '</span>');
    }
  });
  return edits;
}

function rewriteContentClasses(lines: Line[]): Line[] {
  const edits = findContentClasses(lines);
  return lines.flatMap((line, index) => {
    const changes = edits.get(index)?.sort(([a], [b]) => a.start - b.start);
    if (!changes) return line;
    let from = 0;
    const pieces = changes.map(([{ start, end }, text]) => {
      const piece = line.text.slice(from, start) + text;
      from = end;
      return piece;
    });
    return inPlaceOf(line, ...(pieces.join('') + line.text.slice(from)).split('\n'));
  });
}

interface RemarkSlide {
  separator: Line;
  properties: Map<string, string>;
  content: Line[];
  notes: Line[];
}

function readSlides(lines: Line[]): RemarkSlide[] {
  const slides: RemarkSlide[] = [];
  let inNotes = false;
  for (const line of lines) {
    const slide = slides.at(-1);
    const mark = line.isCode ? undefined : /^(-{3,}|--|\?\?\?)\s*$/.exec(line.text)?.[1];
    const [, key, value = ''] = (!line.isCode && PROPERTY.exec(line.text)) || [];
    if (!slide || mark?.startsWith('---'))
      slides.push({ separator: line, properties: new Map(), content: [], notes: [] });
    else if (mark === '--') slide.content.push(...inPlaceOf(line, '', '. . .', ''));
    else if (key && !inNotes && slide.content.every(isBlank)) slide.properties.set(key, value.trim());
    else if (!mark && !(key === 'count' && slide.content.at(-2)?.text === '. . .'))
      (inNotes ? slide.notes : slide.content).push(line);
    if (mark) inNotes = mark === '???';
  }
  return slides;
}

function rewriteSlide({ separator, properties, content, notes }: RemarkSlide, template?: RemarkSlide): Line[] {
  const { name, layout: _layout, class: classes = '', ...rest } = Object.fromEntries(properties);
  const inherited = [...(template?.properties ?? [])].filter(([key]) => key.startsWith('background-'));
  const allClasses = `${template?.properties.get('class') ?? ''} ${classes}`.trim();
  const entries = Object.entries({ ...Object.fromEntries(inherited), ...rest, id: name, class: allClasses }).filter(
    ([, value]) => value,
  );
  const written = entries.map(([key, value]) => `${key}: ${JSON.stringify(value)}`).join(', ');
  return [
    ...inPlaceOf(separator, '', written ? `--- {${written}}` : separator.text),
    ...rewriteContentClasses([...(template?.content ?? []), ...content]),
    ...(notes[0] ? [...inPlaceOf(notes[0], '', '*** =pnotes'), ...rewriteContentClasses(notes)] : []),
  ];
}

/** xaringan and remark: `---` needs no blank line, `--` pauses, `???` starts the notes, `.class[…]` wraps content. */
export function rewriteXaringan(lines: Line[]): Line[] {
  const named = new Map<string | undefined, RemarkSlide>();
  let layout: RemarkSlide | undefined;
  return readSlides(lines).flatMap((slide) => {
    const { properties } = slide;
    if (properties.has('name')) named.set(properties.get('name'), slide);
    if (properties.has('layout')) layout = properties.get('layout') === 'true' ? slide : undefined;
    if (layout === slide || properties.get('exclude') === 'true') return [];
    return rewriteSlide(slide, named.get(properties.get('template')) ?? layout);
  });
}
