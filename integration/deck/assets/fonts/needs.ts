// What a page may ask of the fonts, beyond what nearly every page does. A slice that is declared and not drawn is never
// fetched, so a wrong guess of "yes" costs only a few lines of CSS.
import { fontCatalog } from './catalog.ts';
import { pointsIn } from './ranges.ts';

export interface FontNeeds {
  /** Ligatures or fractions, which only the whole files have. */
  features?: boolean;
  /** A weight below 400. */
  lightWeights?: boolean;
  /** A name that only the whole files may bear, such as "Source Sans 3". */
  reservedNames?: boolean;
  /** Letters and signs that few formulas have. */
  rareMath?: boolean;
  /** Large operators and brackets that few formulas have. */
  rareOperators?: boolean;
  /** `\not` before a rare relation. */
  rareNegations?: boolean;
}

/** For a page whose text is not known. */
export const ANY_TEXT: FontNeeds = { rareMath: true, rareOperators: true, rareNegations: true };

/** `font-variant-ligatures: normal`, `font-feature-settings: "calt"` or `diagonal-fractions`. */
const FEATURES =
  /font-variant-ligatures\s*:\s*(?!no-|none|inherit|\s)|font-feature-settings\s*:[^;}]{0,200}?(?:calt|frac|numr|dnom)|diagonal-fractions/i;
/** Browsers draw the digits around it as a fraction. */
const FRACTION_SLASH = '\u2044';
/** `font-weight: 300`, `font-weight="lighter"`, `font: italic 200 1em serif` or `--heading-weight: 100`. */
const LIGHT_WEIGHT = /(?:weight\s*[:=]\s*["']?|font\s*:\s*(?:[a-z-]+\s+){0,2})(?:[1-3]\d\d(?![\w%.])|lighter)/i;
/** A script that is not a widget's parameters. */
const SCRIPT = /<script(?![^<>]{0,200}json)/i;
const FORMULA = /<math[\s>][^]*?(?:<\/math>|$)/gi;
/** `<mo stretchy="false">⟹`. Only arrows and brackets: a large operator grows whatever this says. */
const FIXED_OPERATOR = /<mo\s[^<>]{0,200}?stretchy="false"[^<>]{0,200}>[←-⇿⟦-⟿⤀-⦙]/g;
/** `mathvariant="bold"`, which Firefox and Safari follow. */
export const OTHER_ALPHABET = /mathvariant\s*=\s*["']?(?!["']|normal)/i;
/** `&Copf;`, which may be any character. */
export const NAMED_ENTITY = /&(?!(?:lt|gt|amp|quot|nbsp);)[a-z]\w*;/i;

export const formulasIn = (html: string): string => html.match(FORMULA)?.join('') ?? '';

/** Each matches one character. */
let mathCharacters: Record<'uncommon' | 'rareOperator', RegExp> | undefined;

/** `U+20-7E` as the inside of a regular expression's class. */
const asClass = (range: string): string => range.replace(/(?:,?U\+)?([\dA-F]+)/g, '\\u{$1}');

function formulaNeeds(html: string): FontNeeds {
  const written = formulasIn(html);
  const [font] = Object.values(fontCatalog().math);
  if (!written || !font) return {};
  const { uncommon, rareOperator } = (mathCharacters ??= {
    uncommon: new RegExp(`[^\\0-\\x1F${asClass(font.common.range)}]`, 'u'),
    rareOperator: new RegExp(`[${asClass(font.rareOperators)}]`, 'u'),
  });
  const hasEntity = written.includes('&') && NAMED_ENTITY.test(written);
  const hasEscape = written.includes('&#') || written.includes('\\');
  const formulas = hasEscape
    ? written + Array.from(pointsIn(written), (point) => String.fromCodePoint(point)).join('')
    : written;
  if (!hasEntity && !uncommon.test(formulas)) return { rareMath: OTHER_ALPHABET.test(formulas) };
  const negated = formulas.match(/.(?=\u0338)/gu)?.join('') ?? '';
  return {
    rareMath: true,
    rareNegations: uncommon.test(negated),
    rareOperators: hasEntity || rareOperator.test(formulas.replace(FIXED_OPERATOR, '')),
  };
}

/** What some CSS of the author's asks for. */
export function styleNeeds(css: string): FontNeeds {
  // Most pages say nothing of fonts, and this is the quick way to see that.
  if (!/font|weight/i.test(css)) return { features: css.includes(FRACTION_SLASH) };
  return {
    features: FEATURES.test(css) || css.includes(FRACTION_SLASH),
    lightWeights: LIGHT_WEIGHT.test(css),
    reservedNames: /Source Sans 3|PT (?:Sans|Mono)/.test(css),
  };
}

/** A script may write any formula. */
export const SCRIPT_NEEDS: FontNeeds = { rareMath: true };

export function htmlNeeds(html: string): FontNeeds {
  return allOf([styleNeeds(html), formulaNeeds(html), SCRIPT.test(html) ? SCRIPT_NEEDS : {}]);
}

export function allOf(needs: FontNeeds[]): FontNeeds {
  return Object.fromEntries(needs.flatMap((some) => Object.entries(some).filter(([, isNeeded]) => isNeeded)));
}
