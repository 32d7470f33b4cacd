import type { Box, Bullet, Note, Paragraph, Run } from '../model.ts';
import { centipoints, clamp, colourXml, emu, escapeXml, fillXml, type SlideParts } from './units.ts';

/** The limits of the format, beyond which PowerPoint calls a file damaged. */
const MOST = { level: 8, spacing: 158_400, size: 400_000, start: 32_767 };
const SHIFTS = { sub: -25_000, super: 30_000 };
/** Without this a link takes the theme's colour. */
const OWN_COLOUR =
  '<a:extLst><a:ext uri="{A12FA001-AC4F-418D-AE19-62706E023703}"><ahyp:hlinkClr ' +
  'xmlns:ahyp="http://schemas.microsoft.com/office/drawing/2018/hyperlinkcolor" val="tx"/></a:ext></a:extLst>';

function lookXml(tag: string, run: Run, parts: SlideParts): string {
  const attributes = [
    `lang="${escapeXml(parts.lang)}" sz="${clamp(centipoints(run.size), 100, MOST.size)}"`,
    `b="${Number(run.bold ?? false)}" i="${Number(run.italic ?? false)}"`,
    run.underline && 'u="sng"',
    run.strike && 'strike="sngStrike"',
    run.capitals && 'cap="all"',
    run.spacing && `spc="${centipoints(run.spacing)}"`,
    run.shift && `baseline="${SHIFTS[run.shift]}"`,
  ];
  return (
    `<a:${tag} ${attributes.filter(Boolean).join(' ')}>${fillXml(run.colour)}` +
    (run.highlight ? `<a:highlight>${colourXml(run.highlight)}</a:highlight>` : '') +
    `<a:latin typeface="${run.font}"/><a:cs typeface="${run.font}"/>${parts.link(run.link, OWN_COLOUR)}</a:${tag}>`
  );
}

function runXml(run: Run, parts: SlideParts): string {
  if (run.text === '\n') return `<a:br>${lookXml('rPr', { ...run, link: undefined }, parts)}</a:br>`;
  return run.text && `<a:r>${lookXml('rPr', run, parts)}<a:t>${escapeXml(run.text)}</a:t></a:r>`;
}

/**
 * The number that each paragraph's count must start at. PowerPoint counts on only through paragraphs of one level, kind
 * and start, with none but deeper ones between them, and afresh in each text box.
 */
function startsOf(paragraphs: Paragraph[]): number[] {
  const counts: ({ scheme: string; number: number; start: number } | undefined)[] = [];
  return paragraphs.map(({ bullet, level }) => {
    const before = counts[level];
    counts.length = level;
    if (!bullet || 'character' in bullet) return 1;
    const goesOn = before?.scheme === bullet.scheme && before.number === bullet.number - 1 && before.number > 0;
    const start = goesOn ? before.start : bullet.number;
    counts[level] = { ...bullet, start };
    return start;
  });
}

function bulletXml(bullet: Bullet | undefined, start: number): string {
  if (!bullet) return '<a:buNone/>';
  // PowerPoint cannot count from zero.
  if ('number' in bullet && bullet.number === 0) return bulletXml({ colour: bullet.colour, character: '0' }, start);
  // Office's own square. The character itself may be drawn as an emoji, or not at all.
  if ('character' in bullet && bullet.character === '▪')
    return `<a:buClr>${colourXml(bullet.colour)}</a:buClr><a:buFont typeface="Wingdings" charset="2"/><a:buChar char="§"/>`;
  const mark =
    'character' in bullet
      ? `<a:buChar char="${escapeXml(bullet.character)}"/>`
      : `<a:buAutoNum type="${bullet.scheme}" startAt="${clamp(start || 1, 1, MOST.start)}"/>`;
  return `<a:buClr>${colourXml(bullet.colour)}</a:buClr><a:buFont typeface="Arial"/>${mark}`;
}

const spacingXml = (tag: string, pixels: number): string =>
  `<a:${tag}><a:spcPts val="${clamp(centipoints(pixels), 0, MOST.spacing)}"/></a:${tag}>`;

/** The paragraphs of a text box or a cell, whose text starts at the top of `box`. */
export function paragraphsXml(paragraphs: Paragraph[], box: Box, parts: SlideParts): string {
  let bottom = paragraphs[0]?.y ?? 0;
  const starts = startsOf(paragraphs);
  const written = paragraphs.map((paragraph, index) => {
    const { x, y, width, height, runs, isRtl, level } = paragraph;
    const margin = Math.max(isRtl ? box.x + box.width - x - width : x - box.x, 0);
    const before = Math.max(y - bottom, 0);
    bottom += before + height;
    const last = runs.at(-1);
    return (
      `<a:p><a:pPr marL="${emu(margin)}" lvl="${Math.min(level, MOST.level)}" ` +
      `indent="${emu(Math.max(paragraph.indent, -margin))}" algn="${paragraph.align}" rtl="${Number(isRtl)}">` +
      `${spacingXml('lnSpc', paragraph.lineHeight)}${spacingXml('spcBef', before)}${bulletXml(paragraph.bullet, starts[index] ?? 1)}` +
      `</a:pPr>${runs.map((run) => runXml(run, parts)).join('')}` +
      `${last ? lookXml('endParaRPr', { ...last, link: undefined }, parts) : ''}</a:p>`
    );
  });
  // An empty cell would otherwise be as tall as a line of 18 points.
  return written.join('') || '<a:p><a:endParaRPr sz="100"/></a:p>';
}

export function notesXml(notes: Note[], lang: string, isRtl: boolean): string {
  const written = notes.map(({ text, depth }) => {
    const level = Math.min(depth - 1, MOST.level);
    const bullet = ` marL="${emu(depth * 24)}" lvl="${level}" indent="${emu(-18)}"><a:buChar char="•"/>`;
    const properties = `<a:pPr${isRtl ? ' algn="r" rtl="1"' : ''}${depth ? bullet : '>'}</a:pPr>`;
    return `<a:p>${properties}<a:r><a:rPr lang="${escapeXml(lang)}"/><a:t>${escapeXml(text)}</a:t></a:r></a:p>`;
  });
  return written.join('') || '<a:p/>';
}
