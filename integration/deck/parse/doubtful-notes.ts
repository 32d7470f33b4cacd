// Classes such as `speaker-notes`. No tool takes them for notes, but their author may have meant just that.
import type { LineContext } from '../source/dialect.ts';
import type { Line } from '../source/model.ts';
import { maskInline } from '../source/scanner/inline.ts';

/** `speaker-notes`, `presenterNote`, `teacher_notes` or `pnotes`, as a whole class. */
const NAME = /(?<![\w-])(?:(?:speaker|presenter|lecturer|instructor|teacher|private)s?[-_]?notes?|pnotes)(?![\w-])/gi;
/** What stands before a class: `::: `, `{.`, `*** .`, remark's `.` or `class: `, or `class="a `. */
const BEFORE_CLASS =
  /(?:^[\s>]*:{3,}\s*|(?:\{|^---|^\*\*\*)(?:[^{}]*\s)?\.|^class:[\w\s,-]*|<[a-z][^<>]*\sclass\s*=\s*(?:["'][\w\s-]*)?)$/i;
const MAX_LOOK_BACK = 200;

function isClass(prose: string, start: number, end: number): boolean {
  const before = prose.slice(Math.max(0, start - MAX_LOOK_BACK), start);
  return BEFORE_CLASS.test(before) || (before.endsWith('.') && prose[end] === '[');
}

/** With `notes: false` they become notes, which are left out. Otherwise they stay on the slide. Both are reported. */
export function settleDoubtfulNotes(lines: Line[], { report, keepsNotes }: LineContext): Line[] {
  return lines.map((line) => {
    if (line.isCode || !/note/i.test(line.text)) return line;
    const prose = maskInline(line.text);
    const text = line.text.replace(NAME, (name: string, start: number) => {
      if (!prose.startsWith(name, start) || !isClass(prose, start, start + name.length)) return name;
      const hint = `For a speaker's notes, name the class "notes". For something to show, give it another name.`;
      if (keepsNotes) report.notice(line.place, `The class "${name}" makes no notes, so the audience sees this.`, hint);
      else report.warn(line.place, `The class "${name}" may mean notes, so this is left out.`, hint);
      return keepsNotes ? name : 'notes';
    });
    return { ...line, text };
  });
}
