const FORMULA_START = '<span class="math-inline">';
const FORMULA_END = '</math></span>';
const MAX_MARKS = 3;
const OPENING_MARKS = /[([{“‘„«¿¡（「『【]*$/;
const CLOSING_MARKS = /^[)\]},.;:!?%…”’“»）」』】，。、；：！？،؛؟]*/;

export function withJoinedPunctuation(html: string): string {
  let [result, done] = ['', 0];
  for (let start; (start = html.indexOf(FORMULA_START, done)) >= 0;) {
    const closer = html.indexOf(FORMULA_END, start);
    if (closer < 0) break;
    const end = closer + FORMULA_END.length;
    const before = OPENING_MARKS.exec(html.slice(Math.max(done, start - MAX_MARKS), start))?.[0] ?? '';
    const after = CLOSING_MARKS.exec(html.slice(end, end + MAX_MARKS))?.[0] ?? '';
    const whole = before + html.slice(start, end) + after;
    result += html.slice(done, start - before.length);
    result += before || after ? `<span class="math-joined">${whole}</span>` : whole;
    done = end + after.length;
  }
  return result + html.slice(done);
}
