import { distance } from 'fastest-levenshtein';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

export function escapeHtml(text: string): string {
  if (!/[&<>"']/.test(text)) return text;
  return text.replace(/[&<>"']/g, (character) => ENTITIES[character] ?? character);
}

/** JSON that is safe inside a `<script>`: no `</script>` or `<!--` can form. */
export function scriptJson(value: unknown): string {
  return (JSON.stringify(value) ?? 'null').replaceAll('<', '\\u003c');
}

/** "Did you mean …? " for the name closest to a misspelt one, or nothing when none is close. */
export function suggestion(name: string, known: Iterable<string>): string {
  const wanted = name.toLowerCase().slice(0, 100);
  const [closest] = [...known]
    .map((candidate) => ({ candidate, edits: distance(wanted, candidate.toLowerCase()) }))
    .sort((a, b) => a.edits - b.edits);
  return closest && closest.edits <= Math.max(wanted.length > 3 ? 2 : 1, wanted.length / 2)
    ? `Did you mean "${closest.candidate}"? `
    : '';
}

const collator = new Intl.Collator('en', { numeric: true });

/** Puts 2 before 10, and gives the same order in every locale. */
export function naturalOrder(a: string, b: string): number {
  return collator.compare(a, b) || Number(a > b) - Number(a < b);
}

export function countNewlines(text: string, from = 0, to = text.length): number {
  let count = 0;
  for (let index = from; index < to; index++) if (text.charCodeAt(index) === 10) count++;
  return count;
}

/** `String.replace` for an asynchronous function, one match at a time. `undefined` keeps a match as it is. */
export async function replaceInTurn(
  text: string,
  pattern: RegExp,
  replace: (match: RegExpExecArray) => Promise<string> | string | undefined,
): Promise<string> {
  let result = '';
  let from = 0;
  for (const match of matchesOf(pattern, text)) {
    const replacement = replace(match);
    if (replacement === undefined) continue;
    result += text.slice(from, match.index) + (typeof replacement === 'string' ? replacement : await replacement);
    from = match.index + match[0].length;
  }
  return result + text.slice(from);
}

/** "1 deck", "2 decks". */
export function withCount(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? '' : 's'}`;
}

/** Every match of a global pattern. `matchAll` copies the pattern first, which takes longer than searching a slide. */
export function matchesOf(pattern: RegExp, text: string): RegExpExecArray[] {
  const matches: RegExpExecArray[] = [];
  pattern.lastIndex = 0;
  for (let match; (match = pattern.exec(text));) {
    matches.push(match);
    if (match[0] === '') pattern.lastIndex++;
  }
  return matches;
}

/** The match of a sticky pattern at `position`, or of a global one from there on. */
export function matchAt(pattern: RegExp, text: string, position: number): RegExpExecArray | null {
  pattern.lastIndex = position;
  return pattern.exec(text);
}
