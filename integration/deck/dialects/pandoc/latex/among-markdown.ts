// What LaTeX does to the formulas, pictures and quotes that a deck writes in Markdown.
import type { StateCore, Token } from 'markdown-it';
import { asText } from '../../../../base/values.ts';
import type { DeckEnv } from '../../../source/model.ts';
import { placeOf } from '../../../source/tokens.ts';
import { findPicture } from './pictures.ts';
import { preambleOf } from './preamble.ts';

/** `\uncover<2->` or the passing `\alert<3>` with its brace, an escape, or any other brace. */
const OVERLAY_OR_BRACE = /\\(?:(?:uncover|only|onslide|visible)\s*<[-+\d,.|: ]{1,30}>|alert<\d+>)\s*\{?|\\[^a-z]|[{}]/g;
/** `\alert` or `\alert<3->`. */
const ALERT = /\\alert(?![a-zA-Z])(?:<[-+\d,.|: ]{1,30}>)?/g;
/** `\hfill` or `\hspace*\fill` at the start of a paragraph, perhaps after a size. It pushes the words to the far side. */
const LEADING_FILL = /^(?:\\[a-zA-Z]{4,12}\s*)?\\(?:hfill|hspace\*?\{?\\fill)\b/;
/** `img/plot`, but not `plot.png` or a URL. */
const NO_EXTENSION = /^(?:[^:?#]*\/)?[^:?#./]+$/;

/** A formula is shown whole. An overlay's braces go too, since they may hold several cells of an alignment. */
function withoutOverlays(tex: string): string {
  const isOverlay: boolean[] = [];
  return tex.replace(OVERLAY_OR_BRACE, (piece) => {
    if (piece === '}') return isOverlay.pop() ? ' ' : piece;
    if (piece.length === 2) return piece;
    if (piece.endsWith('{')) isOverlay.push(piece !== '{');
    return piece === '{' ? piece : ' ';
  });
}

function adapt(token: Token, inline: Token, env: DeckEnv): void {
  const preamble = preambleOf(env.report);
  if (token.type === 'math') {
    if (token.content.includes('<')) token.content = withoutOverlays(token.content);
    if (!preamble.macros.has('alert')) token.content = token.content.replace(ALERT, '\\textcolor{#d01c1c}');
  } else if (token.type === 'text' && preamble.isBeamer)
    token.content = token.content.replaceAll('``', '“').replaceAll('’’', '”');
  else if (token.type === 'image') {
    const path = asText(token.attrGet('src'));
    if (NO_EXTENSION.test(path))
      token.attrSet('src', findPicture(path, preamble, placeOf(inline) ?? { file: env.file }));
  }
}

export function adaptMarkdown({ tokens, env }: StateCore): void {
  for (const [index, inline] of tokens.entries()) {
    for (const child of inline.children ?? []) adapt(child, inline, env as DeckEnv);
    const open = tokens[index - 1];
    if (open?.type !== 'paragraph_open' || !LEADING_FILL.test(inline.content)) continue;
    open.attrJoin('style', /\\hfill\W*$/.test(inline.content) ? 'text-align:center;' : 'text-align:end;');
  }
}
