import { asText, merge, type Values } from '../../../base/values.ts';
import { inPlaceOf, isBlank, isSeparator, toLines } from '../../source/lines.ts';
import type { Line, DeckBody } from '../../source/model.ts';
import { readEntry } from '../../source/properties.ts';
import { scanLines } from '../../source/scanner/blocks.ts';
import type { LineContext } from '../../source/dialect.ts';
import { Report } from '../../../base/diagnostics.ts';

const FIELD =
  /^(author|date|autosize|width|height|css|font-[\w-]+|transition(?:-speed)?|navigation|rtl|id|class|type|title|left|right|incremental|depends|source|help-[\w-]+):/;
const TYPE_CLASSES = new Map([
  ['section', 'segue dark'],
  ['sub-section', 'segue'],
]);

const isUnderline = (line: Line | undefined): boolean => Boolean(line && !line.isCode && /^={3,}\s*$/.test(line.text));
const isDivider = (line: Line): boolean => !line.isCode && /^\*{3,}\s*$/.test(line.text);

/** Only `===` titles start slides, and the deck uses a field or a column divider, which pandoc would not read. */
export function looksLikeRStudio(written: DeckBody): boolean {
  if (!/^===/m.test(written.body)) return false;
  const lines = scanLines(toLines(written), new Report());
  if (!lines.some(isUnderline) || lines.some((_, index) => isSeparator(lines, index))) return false;
  const hasField = lines.some((line, index) => FIELD.test(line.text) && isUnderline(lines[index - 1]));
  return hasField || (lines.some(isDivider) && !lines.some(({ text, isCode }) => !isCode && /^(##? |---)/.test(text)));
}

interface Section {
  title: Line;
  fields: Values;
  body: Line[];
}

function readSections(lines: Line[]): { before: Line[]; sections: Section[] } {
  const before: Line[] = [];
  const sections: Section[] = [];
  lines.forEach((line, index) => {
    const section = sections.at(-1);
    const body = section?.body ?? before;
    if (isUnderline(line)) {
      const title = index > 1 && !body.at(-1)?.isCode ? body.pop() : undefined;
      sections.push({ title: title ?? { ...line, text: '' }, fields: {}, body: [] });
    } else if (section && body.length === 0 && FIELD.test(line.text)) {
      section.fields = merge(section.fields, readEntry(line.text) ?? {});
    } else body.push(line);
  });
  return { before, sections };
}

function withColumns({ title, fields, body }: Section): Line[] {
  const divider = body.findIndex(isDivider);
  if (divider < 0) return body;
  const column = (width: unknown): string =>
    /^[\d.]+%$/.test(asText(width)) ? `::: {.column width="${asText(width)}"}` : '::: column';
  return [
    ...inPlaceOf(title, '::: columns', column(fields.left)),
    ...body.slice(0, divider),
    ...inPlaceOf(body[divider] as Line, '', ':::', column(fields.right)),
    ...body.slice(divider + 1),
    ...inPlaceOf(body.at(-1) as Line, '', ':::', ':::'),
  ];
}

function rewriteSection(section: Section): Line[] {
  const { title: showsTitle, type, class: classes, ...fields } = section.fields;
  const heading = showsTitle === false || isBlank(section.title) ? '' : `## ${section.title.text.trim()}`;
  const allClasses = [TYPE_CLASSES.get(asText(type)) ?? asText(type), asText(classes)].join(' ').trim();
  const entries = Object.entries({ ...fields, ...(allClasses && { class: allClasses }) });
  const properties = entries.map(([key, value]) => `${key}: ${JSON.stringify(value)}`).join(', ');
  return [...inPlaceOf(section.title, '', `--- {${properties}}`, '', heading, ''), ...withColumns(section)];
}

/** RStudio presentations: `Title` over `===` starts a slide, and `***` divides two columns. */
export function rewriteRStudio(lines: Line[], { frontMatter, foundFrontMatter }: LineContext): Line[] {
  const { before, sections } = readSections(lines);
  const [first] = sections;
  const isTitleSlide =
    first &&
    frontMatter.title === undefined &&
    (first.body.every(isBlank) || 'author' in first.fields || 'date' in first.fields);
  if (!isTitleSlide) return [...before, ...sections.flatMap(rewriteSection)];
  const { author, date, css, incremental } = first.fields;
  Object.assign(
    foundFrontMatter,
    merge({ title: first.title.text.trim() || undefined, author, date, css, incremental }),
  );
  return [...before, ...first.body, ...sections.slice(1).flatMap(rewriteSection)];
}
