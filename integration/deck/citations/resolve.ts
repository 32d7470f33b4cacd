import { closest, distance } from 'fastest-levenshtein';
import type { Token } from 'markdown-it';
import type { Place, Report } from '../../base/diagnostics.ts';
import type { ParsedDeck } from '../source/model.ts';
import { makeToken } from '../source/tokens.ts';
import { escapeHtml } from '../../base/text.ts';
import { asList, asText, isOn, memoize } from '../../base/values.ts';
import { formatAuthorDate } from './author-date.ts';
import { collectCitations, MARKUP, markupIndex, type Placed } from './collect.ts';
import { formatWithStyle } from './csl.ts';
import type { CitationContext } from './index.ts';
import { Library } from './library.ts';
import type { Citation, Formatted } from './model.ts';
import { placeReferences } from './pages.ts';
import { mentionsIn } from './syntax.ts';

/** Past this many, unknown keys get no suggestion, since each one costs a pass over the bibliography. */
const MAX_SUGGESTIONS = 200;

/** Tells citations from @handles, and warns of keys that the bibliography lacks. */
class KeyChecker {
  readonly mentioned = new Set<string>();
  readonly #library: Library;
  readonly #report: Report;
  readonly #nearest = new Map<string, string | undefined>();

  constructor(library: Library, report: Report) {
    this.#library = library;
    this.#report = report;
  }

  /** A citation of unknown works only stays as written. A bare `@name` is a handle, unless it looks like a key. */
  accepts({ cites, isInText }: Citation, placeOf: (index: number) => Place): boolean {
    const known = cites.map(({ key, locator }, index) => {
      const isBare = isInText && index === 0 && !locator;
      const mayBeHandle = isBare && !this.#library.get(key) && !/\p{L}[:_-]?(?:1[5-9]|20)\d\d/u.test(key);
      return mayBeHandle && !this.#nearestTo(key) ? false : this.check(key, placeOf(index));
    });
    return isInText ? Boolean(known[0]) : known.includes(true);
  }

  check(key: string, place: Place): boolean {
    this.mentioned.add(key);
    if (this.#library.get(key)) return true;
    if (!this.#library.isComplete) return false;
    const near = this.#nearestTo(key);
    const hint = `${near ? `Did you mean "${near}"? ` : ''}Add the work, or write \\@ if this is not a citation.`;
    this.#report.warn(place, `The bibliography has no work with the key "${key}".`, hint);
    return false;
  }

  #nearestTo(key: string): string | undefined {
    if (this.#nearest.size > MAX_SUGGESTIONS || key.length > 100) return this.#nearest.get(key);
    return memoize(this.#nearest, key, () => {
      const { keys } = this.#library;
      const near = keys.find((known) => known.toLowerCase() === key.toLowerCase()) ?? closest(key, ['', ...keys]);
      return distance(key.toLowerCase(), near.toLowerCase()) <= Math.min(2, (key.length - 1) / 3) ? near : undefined;
    });
  }
}

const inlineHtml = (content: string): Token => makeToken('html_inline', '', 0, { content });

/** The tokens that take a citation's place. A style of notes puts it in a footnote, unless it is in one already. */
function tokensFor(placed: Placed, { text, note }: Formatted['citations'][number], deck: ParsedDeck): Token[] {
  const keys = escapeHtml(placed.cites.map(({ key }) => key).join(' '));
  const tokens = (html: string): Token[] =>
    `<span class="citation" data-cites="${keys}">${html}</span>`
      .split(MARKUP)
      .map((piece, index) => (index % 2 && placed.markup[markupIndex(piece)]) || inlineHtml(piece));
  if (note === undefined) return tokens(text);
  if (placed.isInFootnote) return tokens(note.replace(/\.$/, ''));
  // No footnote of the author's has a space in its label.
  const label = `citation ${deck.footnotes.size}`;
  deck.footnotes.set(label, [makeToken('inline', '', 0, { children: tokens(note) })]);
  return [...(text ? tokens(text) : []), makeToken('footnote_ref', '', 0, { meta: { label } })];
}

function writeCitations(placed: Placed[], { citations }: Formatted, deck: ParsedDeck): void {
  const replacements = new Map(
    placed.map((one, index) => [one.token, tokensFor(one, citations[index] ?? { text: '' }, deck)]),
  );
  for (const siblings of new Set(placed.map((one) => one.siblings))) {
    for (const token of siblings.splice(0)) {
      const replacement = replacements.get(token) ?? [token];
      const [last, first] = [siblings.at(-1), replacement[0]];
      const isRaised =
        first !== token && (first?.type === 'footnote_ref' || /^<span[^<>]*><sup/.test(first?.content ?? ''));
      if (isRaised && last?.type === 'text') last.content = last.content.trimEnd();
      siblings.push(...replacement);
    }
  }
}

export async function cite(deck: ParsedDeck, context: CitationContext): Promise<string[]> {
  const { frontMatter, keyLines, report } = context;
  const { file } = deck.env;
  const placeOf = (key: string): Place => ({ file, line: keyLines.get(key) ?? 1 });
  const library = await Library.open(context, placeOf);
  const checker = new KeyChecker(library, report);
  const placed = collectCitations(deck, {
    isKey: (key) => Boolean(library.get(key)),
    accepts: (found, places) => checker.accepts(found, (index) => places[index] ?? { file }),
  });

  const nocite = asList(frontMatter.nocite).join(' ');
  const listed = mentionsIn(nocite).filter(({ key }) => checker.check(key, placeOf('nocite')));
  const cited = [...placed.flatMap(({ cites }) => cites), ...listed].map(({ key }) => key);
  const keys = new Set([...cited, ...(nocite.includes('@*') ? library.keys : [])]);
  library.reportFaults(new Set([...keys, ...checker.mentioned]));
  const works = [...keys].flatMap((key) => library.get(key) ?? []);
  if (works.length === 0) return [];

  const styled = asText(frontMatter.csl) ? await formatWithStyle(placed, works, context, placeOf('csl')) : undefined;
  const formatted = styled ?? formatAuthorDate(placed, works, frontMatter);
  writeCitations(placed, formatted, deck);
  return isOn(frontMatter['suppress-bibliography']) ? [] : placeReferences(deck, formatted.entries, frontMatter);
}
