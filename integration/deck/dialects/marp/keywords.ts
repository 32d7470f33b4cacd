// The keywords in an image's text: `![w:300 sepia A harbour](a.png)` or `![bg left:40% fit](a.png)`.

export interface Keywords {
  isBackground: boolean;
  width?: string;
  height?: string;
  /** Of a background: `cover`, `contain`, `auto` or a percentage. */
  size?: string;
  side?: string;
  /** The share of the slide's width that a split background takes. */
  share?: string;
  direction?: string;
  filters: string[];
  /** The words that are no keywords. */
  words: string[];
}

const NUMBER = String.raw`(?:\d{1,9}(?:\.\d{1,9})?|\.\d{1,9})`;
const PERCENTAGE = new RegExp(`^${NUMBER}%$`);
/** `w:300`, `height:4cm` or `h:auto`. */
const LENGTH = new RegExp(`^(w|width|h|height):(auto|${NUMBER}(%|ch|cm|em|ex|in|mm|pc|pt|px)?)$`);
/** `left` or `right:33%`. */
const SPLIT = new RegExp(`^(left|right)(?::(${NUMBER}%))?$`);
/** Each filter's amount when none is given. */
const FILTERS = new Map(
  Object.entries({
    blur: '10px',
    brightness: '1.5',
    contrast: '2',
    'drop-shadow': '0 5px 10px rgba(0,0,0,.4)',
    grayscale: '1',
    'hue-rotate': '180deg',
    invert: '1',
    opacity: '.5',
    saturate: '2',
    sepia: '1',
  }),
);

/** `blur:4px` or `drop-shadow:0,5px,10px,rgba(0,0,0,.4)` as a CSS function. */
function readFilter(word: string): string | undefined {
  const [, name = '', amount] = /^([a-z-]+)(?::([\w.,%#()-]{1,100}))?$/.exec(word) ?? [];
  if (!FILTERS.has(name)) return undefined;
  const spaced = amount?.replace(/\([^()]*\)|,/g, (piece) => (piece === ',' ? ' ' : piece));
  return `${name}(${spaced ?? FILTERS.get(name)})`;
}

function readForBackground(word: string): Partial<Keywords> | undefined {
  const [, side, share] = SPLIT.exec(word) ?? [];
  if (side) return { side, share };
  if (/^(auto|contain|cover|fit)$/.test(word)) return { size: word === 'fit' ? 'contain' : word };
  if (/^(vertical|horizontal)$/.test(word)) return { direction: word };
  return word === 'bg' ? {} : undefined;
}

export function readKeywords(text: string): Keywords {
  const words: string[] = text.match(/\S+/g) ?? [];
  const keywords: Keywords = { isBackground: words.includes('bg'), filters: [], words: [] };
  let percentage: string | undefined;
  for (const word of words) {
    const [, dimension, length = '', unit] = LENGTH.exec(word) ?? [];
    const filter = readFilter(word);
    const forBackground = keywords.isBackground ? readForBackground(word) : undefined;
    if (dimension)
      keywords[dimension.startsWith('w') ? 'width' : 'height'] = unit || length === 'auto' ? length : `${length}px`;
    else if (PERCENTAGE.test(word)) percentage = word;
    else if (filter) keywords.filters.push(filter);
    else if (forBackground) Object.assign(keywords, forBackground);
    else keywords.words.push(word);
  }
  return { ...keywords, size: percentage ?? keywords.size };
}
