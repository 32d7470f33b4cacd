import { escapeHtml } from '../../base/text.ts';

const TAG = /(<\/?(?:i|b|em|strong|sup|sub|span)>|<span class="nocase">|<span style="font-variant: ?small-caps;?">)/;
const MINOR_WORDS = new Set(
  `a about an and as at but by de down for from in into nor of on onto or over so the till to up van versus via von vs with yet`.split(
    ' ',
  ),
);

export function plainText(text: string): string {
  return text
    .split(TAG)
    .filter((_, index) => index % 2 === 0)
    .join('');
}

/** A field as HTML. CSL's few tags are kept and closed, and everything else is text. */
export function richText(text: string): string {
  const closers: string[] = [];
  const pieces = text.split(TAG).map((piece, index) => {
    if (index % 2 === 0) return escapeHtml(piece);
    if (piece.startsWith('</')) return closers.pop() ?? '';
    const isSilent = piece.includes('nocase');
    closers.push(isSilent ? '' : piece.replace(/^<(\w+).*/, '</$1>'));
    return isSilent ? '' : piece;
  });
  return pieces.join('') + closers.toReversed().join('');
}

/** English headline style. Words that have a capital or are marked `nocase` stay as they are. */
export function titleCase(text: string): string {
  const pieces = /<span class="nocase">.*?<\/span>|<[^<>]*>|[:?!.] |[\p{L}\p{N}][\p{L}\p{N}\p{M}'’]*(?:[./]\p{L}+)*/gu;
  let opensClause = true;
  return text.replace(pieces, (piece, index: number) => {
    if (piece.startsWith('<') && !piece.includes('nocase')) return piece;
    const isMinor = MINOR_WORDS.has(piece) && !opensClause && index + piece.length < text.length;
    opensClause = piece.endsWith(' ');
    const isKept = isMinor || !/^\p{Ll}[\p{Ll}\p{M}'’]*$/u.test(piece) || /^\p{Script=Greek}/u.test(piece);
    return isKept ? piece : piece.charAt(0).toUpperCase() + piece.slice(1);
  });
}

/** Only a web address becomes a link. */
export function linkTo(address: string): string {
  const text = escapeHtml(address);
  return /^(?:https?|ftp):\/\//i.test(address) ? `<a href="${text}">${text}</a>` : text;
}
