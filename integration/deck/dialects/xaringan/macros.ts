import type { Report } from '../../../base/diagnostics.ts';
import { writeTag } from '../../../base/html/tags.ts';
import type { Line } from '../../source/model.ts';
import { maskInline } from '../../source/scanner/inline.ts';

/** `![:scale 50%](a.png)`: a name, its arguments and its object. */
const MACRO = /!\[:([^[\] ]{1,100})(?: ([^[\]]{0,300}))?\](?:\(([^()]{0,1000})\))?/g;

/** Macros are JavaScript, which is not run. `scale` is the one from remark's manual that most decks copy. */
export function rewriteMacros(line: Line, report: Report): Line {
  if (line.isCode || !line.text.includes('![:')) return line;
  const masked = maskInline(line.text);
  const text = line.text.replace(MACRO, (whole, name: string, given = '', path = '', index: number) => {
    if (masked.charAt(index) !== '!') return whole;
    const [width = '', ...words] = String(given).split(',');
    if (name === 'scale') {
      const attributes = { src: String(path), alt: words.join(',').trim(), style: `width:${width.trim()}` };
      return writeTag('img', Object.entries(attributes));
    }
    const hint = 'Write the Markdown or HTML that it stands for.';
    report.warn(line.place, `The remark macro "${name}" is not run, so its arguments have no effect.`, hint);
    return whole;
  });
  return { ...line, text };
}
