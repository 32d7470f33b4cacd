// Courses keep their TeX macros in a hidden formula, often by way of an include. pandoc reads them all the same.
import type { Token } from 'markdown-it';
import { FOLDED_BREAK } from '../../../base/placeholders.ts';
import { inPlaceOf } from '../../source/lines.ts';
import type { Line, Slide } from '../../source/model.ts';
import { hasProperties } from '../../source/properties.ts';
import { closingIndex, isInvisible, propertiesOf } from '../../source/tokens.ts';

const DEFINITION = /^\s*\\(?:(?:re|provide)?(?:new)?command|DeclareMathOperator|def|let)(?![a-zA-Z])/;

/** A formula with only the definitions of a hidden line, which shows nothing. */
export function definitionsIn(line: Line): Line[] {
  if (line.isCode || !line.text.includes('\\')) return [];
  let depth = 0;
  const definitions = line.text
    .replace(/^\s*\$\$|\$\$\s*$/g, '')
    .split(FOLDED_BREAK)
    .filter((part) => {
      if (depth <= 0 && !DEFINITION.test(part)) return false;
      const braces = part.replace(/\\./g, '');
      depth += braces.split('{').length - braces.split('}').length;
      return true;
    });
  if (definitions.length === 0 || depth !== 0) return [];
  return inPlaceOf(line, '', ['$$', ...definitions, '$$'].join(FOLDED_BREAK), '');
}

/** A formula that opens with a definition. */
const isDefinitions = ({ content }: Token): boolean =>
  content.startsWith('$$') && content.endsWith('}\n$$') && DEFINITION.test(content.slice(2));

function showsNothing(tokens: Token[]): boolean {
  for (let index = 0, token; (token = tokens[index]); index++) {
    const inline = token.type === 'paragraph_open' ? tokens[index + 1] : undefined;
    const isHidden = inline ? isDefinitions(inline) : propertiesOf(token).classes.includes('hidden');
    if (!isHidden && !isInvisible(token)) return false;
    index = closingIndex(tokens, index);
  }
  return true;
}

/** Macros and styles before the first heading make no slide of their own, but join the first, below its title. */
export function withoutPreambleSlide(slides: Slide[]): Slide[] {
  const [first, second] = slides;
  if (
    !first ||
    !second ||
    hasProperties(first.properties) ||
    first.blocks.length ||
    first.notes.length ||
    !showsNothing(first.tokens)
  )
    return slides;
  const title = second.tokens.findIndex((token) => !isInvisible(token));
  const at = second.tokens[title]?.type === 'heading_open' ? title + 3 : 0;
  second.tokens = [...second.tokens.slice(0, at), ...first.tokens, ...second.tokens.slice(at)];
  return slides.slice(1);
}
