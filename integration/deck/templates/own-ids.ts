// All slides share one page, where the first element with an id takes every reference to it. Drawing programs give each
// file the same ids (`g`, `clip1`) and classes (`cls-1`), so a slide's repeats are renamed along with its references.
import { readTagAttributes, TAG_REST, writeTag } from '../../base/html/tags.ts';
import { matchesOf } from '../../base/text.ts';

/** A comment, a script or style with its text, the end of a drawing, or an opening tag. */
const PIECE = new RegExp(
  String.raw`<!--[^]*?(?:-->|$)|<(script|style|textarea)\b${TAG_REST}>[^]*?(?:</\1\s*>|$)|</svg\s*>|<([a-z][\w:-]*)(?![\w:-])(${TAG_REST})>`,
  'gi',
);
/** The name in `id="g"`. */
const ID = /\sid\s*=\s*["']?([^\s"'>]+)/gi;
/** A slide without any of these refers to nothing by its id. */
const MAY_REFER = /<svg|\s(?:for|list|form|popovertarget)\s*=/i;
/** Attributes whose value is an id, or several. */
const NAMES_IDS = /^(for|list|form|popovertarget|aria-(labelledby|describedby))$/;
/** `url(#g)` or `url("#g")`. */
const URL_REFERENCE = /(url\(\s*["']?#)([^\s"'()]+)/g;
/** `#g` and `.cls-1` in a selector. */
const SELECTOR_NAME = /([#.])(-?[a-z_][\w-]*)/gi;
/** `fade` in the timing `begin="fade.end + 1s"`. */
const TIMING_REFERENCE = /(?<![\w-])[a-z_][\w-]*(?=\.[a-z])/gi;

/** Takes `#id` or `.class`, and gives its new name without the sign. */
type Rename = (sign: string, name: string) => string;

interface Piece {
  start: number;
  text: string;
  tag: string;
  attributes: Map<string, string>;
  /** Which of the slide's drawings it is in, counted from 1. It is 0 outside them. */
  drawing: number;
}

function piecesOf(html: string): Piece[] {
  const pieces: Piece[] = [];
  let [depth, drawings] = [0, 0];
  for (const { 0: text, 1: rawTag, 2: name, 3: rest = '', index } of html.matchAll(PIECE)) {
    const tag = rawTag ?? name;
    if (text.startsWith('</')) depth = Math.max(0, depth - 1);
    if (!tag) continue;
    if (/^svg$/i.test(tag) && !text.endsWith('/>') && depth++ === 0) drawings++;
    pieces.push({ start: index, text, tag, attributes: readTagAttributes(rest), drawing: depth && drawings });
  }
  return pieces;
}

const isDrawingStyle = ({ tag, drawing }: Piece): boolean => drawing > 0 && /^style$/i.test(tag);
const renameUrls = (text: string, rename: Rename): string =>
  text.replace(URL_REFERENCE, (_, opening: string, id: string) => opening + rename('#', id));

/** Text before a `{` is a selector. Elsewhere `#fff` is a colour. */
function renameInCss(css: string, rename: Rename): string {
  const inSelector = (text: string): string =>
    text.replace(SELECTOR_NAME, (_, sign: string, name: string) => sign + rename(sign, name));
  return css
    .split(/(?<=[{};])/)
    .map((part) => (part.endsWith('{') ? inSelector(part) : renameUrls(part, rename)))
    .join('');
}

function renameReference({ tag, drawing }: Piece, name: string, value: string, rename: Rename): string {
  if (NAMES_IDS.test(name)) return value.replace(/\S+/g, (id) => rename('#', id));
  if (!drawing) return renameUrls(value, rename);
  if (/^(xlink:)?href$/.test(name) && tag !== 'a' && value.startsWith('#')) return `#${rename('#', value.slice(1))}`;
  if (name === 'begin' || name === 'end') return value.replace(TIMING_REFERENCE, (id) => rename('#', id));
  return renameUrls(value, rename);
}

/** What the pieces refer to, as `#id`. An id that only a link, a script or the deck's CSS knows is left alone. */
function referencesIn(pieces: Piece[]): Set<string> {
  const found = new Set<string>();
  const note: Rename = (sign, name) => {
    found.add(sign + name);
    return name;
  };
  for (const piece of pieces) {
    if (isDrawingStyle(piece)) renameInCss(piece.text, note);
    for (const [name, value] of piece.attributes) renameReference(piece, name, value, note);
  }
  return found;
}

function rewrite(piece: Piece, rename: Rename): string {
  if (isDrawingStyle(piece)) return renameInCss(piece.text, rename);
  const attributes = [...piece.attributes].map(([name, value]): [string, string] => {
    if (name === 'id') return [name, rename('#', value)];
    if (name === 'class') return [name, value.replace(/\S+/g, (one) => rename('.', one))];
    return [name, renameReference(piece, name, value, rename)];
  });
  if (attributes.every(([name, value]) => piece.attributes.get(name) === value)) return piece.text;
  // An HTML parser gives SVG's attributes their capitals back.
  const written = writeTag(piece.tag, attributes);
  return piece.text.endsWith('/>') ? `${written.slice(0, -1)} />` : written;
}

/** Keeps the ids of one deck's slides apart. */
export class OwnIds {
  /** Ids, and as `.name` the classes that drawings style. */
  readonly #taken = new Set<string>();
  #renamed = 0;

  /** Takes the slides in order. */
  separate(html: string): string {
    const ids = matchesOf(ID, html).map((match) => match[1] ?? '');
    const hasRepeat = new Set(ids).size < ids.length || ids.some((id) => this.#taken.has(id));
    if ((hasRepeat || /<style/i.test(html)) && MAY_REFER.test(html)) return this.#rename(html);
    for (const id of ids) this.#taken.add(id);
    return html;
  }

  #rename(html: string): string {
    const pieces = piecesOf(html);
    const names = this.#newNames(pieces);
    let [result, done] = ['', 0];
    // The first piece is the slide itself, whose id is its address.
    for (const piece of pieces.slice(1)) {
      const rename: Rename = (sign, name) => names.get(piece.drawing + sign + name) ?? names.get(sign + name) ?? name;
      result += html.slice(done, piece.start) + rewrite(piece, rename);
      done = piece.start + piece.text.length;
    }
    return result + html.slice(done);
  }

  /** By `2#g` for what the second drawing defines, and by `#g` for the slide's first definition. */
  #newNames(pieces: Piece[]): Map<string, string> {
    const references = referencesIn(pieces);
    const names = new Map<string, string>();
    const fresh = (name: string): string => `${name}--${++this.#renamed}`;
    for (const piece of pieces) {
      const id = piece.attributes.get('id');
      if (id && !names.has(`${piece.drawing}#${id}`)) {
        const clashes = piece !== pieces[0] && this.#taken.has(id) && references.has(`#${id}`);
        const name = clashes ? fresh(id) : id;
        names.set(`${piece.drawing}#${id}`, name);
        if (!names.has(`#${id}`)) names.set(`#${id}`, name);
        this.#taken.add(id);
      }
      for (const selected of isDrawingStyle(piece) ? referencesIn([piece]) : []) {
        if (!selected.startsWith('.')) continue;
        const key = piece.drawing + selected;
        if (!names.has(key)) names.set(key, this.#taken.has(selected) ? fresh(selected.slice(1)) : selected.slice(1));
        this.#taken.add(selected);
      }
    }
    return names;
  }
}
