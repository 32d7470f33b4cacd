// Marked lines of code: `x #<<`, `{{x}}` in a chunk, and remark's own `* x`.
import type { Token } from 'markdown-it';
import { isOn, type Values } from '../../../base/values.ts';
import type { Slide } from '../../source/model.ts';
import { natureOf } from './options.ts';

/** A line without its mark, if it has one. */
function unmark(line: string, isR: boolean, starsMark: boolean): string | undefined {
  const text = line.trim();
  if (text.endsWith('#<<')) return line.trimEnd().slice(0, -3).trimEnd();
  // With spaces inside, the braces are those of tidy evaluation.
  if (isR && /^\{\{\S.*\}\}$/.test(text)) return line.replace(text, () => text.slice(2, -2));
  // The star takes the place of a space in an indent.
  return starsMark && line.startsWith('*') ? line.replace(/^\*( ?)/, '$1$1') : undefined;
}

function markLines(fence: Token, starsMark: boolean): void {
  const [, brace, language = ''] = /^\s*(\{?)\s*([\w+#-]*)/.exec(fence.info) ?? [];
  const marked: number[] = [];
  const lines = fence.content.split('\n').map((line, index) => {
    const plain = unmark(line, /^r$/i.test(language), starsMark);
    if (plain !== undefined) marked.push(index + 1);
    return plain ?? line;
  });
  if (marked.length === 0) return;
  fence.content = lines.join('\n');
  const attributes = `.remark-marks code-line-numbers="${marked.join(',')}"`;
  fence.info = brace ? `{${language} ${attributes}}` : `${language} {${attributes}}`;
}

export function markCodeLines({ tokens }: Slide, frontMatter: Values): void {
  const nature = natureOf(frontMatter);
  const starsMark = !nature || isOn(nature.highlightLines);
  for (const token of tokens) if (token.type === 'fence' && !token.info.includes('{=')) markLines(token, starsMark);
}
