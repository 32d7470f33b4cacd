/** Keys whose value is wording, so that `#3`, `[Draft]` and `1.10` in it are what they look like. */
const WORDING = /^(title|subtitle|pagetitle|author|job|institute|date|description|footer|caption|label|alt|name)$/i;
const ONE_TEXT = /^(title|subtitle|pagetitle|description)$/i;

const COLOUR = String.raw`#(?:[\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})`;
const QUOTED = String.raw`"(?:[^"\\]|\\[^])*"|'(?:[^']|'')*'`;
const CLOSED_QUOTE = new RegExp(String.raw`^(${QUOTED})\s*(?:\s#.*)?$`);
const NUMBER = /^[-+]?(?:\.?\d[\d.]*(?:e[-+]?\d+)?|0x[\da-f]+|0o\d+|\.inf|\.nan)$/i;
const FLOW_PIECE = new RegExp(
  String.raw`(?<=(?:^|[[{,]|:\s|["']:)\s{0,80})(?:${QUOTED}|“[^“”]*”|‘[^‘’]*’|${COLOUR}(?=\s*(?:[,\]}]|$))|@[\w.-]+)|(?<=^|\s)#.*|[[\]{}]|(?<=[{,]\s{0,80}\w{2,80}):(?=[^\s/])|[\t\xA0]`,
  'gi',
);

interface ValueContext {
  key: string;
  /** A number that would be written back differently, such as `1.10`, stays as typed. */
  keepsDigits: boolean;
  /** The names that the document both gives with `&` and uses with `*`. */
  anchors: ReadonlySet<string>;
}

const quote = (text: string): string => JSON.stringify(text);

/** Backslashes in double quotes are kept where they belong to a Windows path or to TeX. */
function keepBackslashes(quoted: string): string {
  if (!quoted.startsWith('"') || !quoted.includes('\\')) return quoted;
  const rest = quoted.replace(/\\(?:[\\"/\n]|u[\da-fA-F]{4}|U[\da-fA-F]{8})/g, '');
  const isLiteral = /\\(?![ntr ]|x[\da-f]{2})|^"[a-z]:\\|\.\w{2,4}"$|\$\\|\\(?:today|text|times|theta)/i.test(rest);
  return isLiteral ? quoted.replace(/\\[\\"\n]?/g, (found) => (found.length > 1 ? found : '\\\\')) : quoted;
}

/** Mends one line of a `[list]` or `{mapping}`. `open` holds the brackets that are not yet closed. */
export function mendFlow(line: string, open: string[]): { text: string; hasTail: boolean } {
  let end: number | undefined;
  const text = line.replace(FLOW_PIECE, (piece, index: number) => {
    if (/^[[{]$/.test(piece)) open.push(piece);
    else if (/^[\]}]$/.test(piece) && open.pop() && open.length === 0) end ??= index + 1;
    if (piece === ':') return open.at(-1) === '{' ? ': ' : piece;
    if (/^\s$/.test(piece)) return ' ';
    if (/^[“‘]/.test(piece)) return quote(piece.slice(1, -1));
    return /^(?:#[\da-f]{3,8}$|@)/i.test(piece) && open.length ? quote(piece) : keepBackslashes(piece);
  });
  return { text, hasTail: end !== undefined && !/^\s*$|^\s+#/.test(line.slice(end)) };
}

/** A value that opens with a quote. One that never closes is left for the parser to report, unless it is `'Tis`. */
function mendQuoted(value: string): string {
  const closed = CLOSED_QUOTE.exec(value)?.[1];
  if (closed) return keepBackslashes(closed);
  const mark = value.charAt(0);
  const second = value.indexOf(mark, 1);
  if (second < 0) {
    if (/[”’]$/.test(value)) return quote(value.slice(1, -1));
    return /^'(?:tis|twas|\d\d)/i.test(value) ? quote(value) : value;
  }
  // `'It's late'` and `"The "best" way"` are quoted as a whole; `"a" and "b"` is not.
  const isWhole = value.endsWith(mark) && !/^[\s,:;]/.test(value.slice(second + 1));
  return quote(isWhole ? value.slice(1, -1) : value);
}

function withoutComment(value: string, isWording: boolean): string {
  const index = value.search(isWording ? /(?:^|\s)#(?![\p{L}\p{N}])|\s\s#/u : /(?:^|\s)#/);
  return index < 0 ? value : value.slice(0, index).trimEnd();
}

/** Whether `[…]` or `{…}` is wording in brackets rather than a collection. */
export function isBracketedText(value: string, key: string): boolean {
  const open: string[] = [];
  const { hasTail } = mendFlow(value, open);
  return hasTail || (ONE_TEXT.test(key) && open.length === 0 && !/^.\s*["'\]}]|^\{\s*\w+: /.test(value));
}

/** Valid YAML for what the author meant by a value that is not a collection. */
export function mendScalar(value: string, { key, keepsDigits, anchors }: ValueContext): string {
  const [, sigil, name = ''] = /^([&*])(\S+)/.exec(value) ?? [];
  if ((sigil && anchors.has(name)) || value.startsWith('!!')) return value;
  const code = /^!(?:r|expr)\s+(.*)/s.exec(value)?.[1];
  if (code !== undefined) return CLOSED_QUOTE.test(code) ? mendQuoted(code) : quote(code);
  if (/^["']/.test(value)) return mendQuoted(value);
  const marked = new RegExp(String.raw`^(?:${COLOUR}(?=$|\s+#)|#!.*!#$)`, 'i').exec(value);
  if (marked) return quote(marked[0]);

  const isWording = WORDING.test(key);
  const text = withoutComment(value, isWording);
  if (/^(?:[“„][^“”]*[”“"]|‘[^‘]*’)$/.test(text)) return quote(text.slice(1, -1));
  if (NUMBER.test(text)) {
    const isCode = /^0\d+$|^\+?\d{16,}$/.test(text);
    return String(Number(text)) !== text && (keepsDigits || isWording || isCode) ? quote(text) : text;
  }
  return /^(?:|~|null|true|false)$/i.test(text) ? text : quote(text);
}
