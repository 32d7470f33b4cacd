// A onefile deck carries each font that it declares, drawn or not. So it declares only those that it has characters for.
import { readFileSync } from 'node:fs';
import { fontCatalog, LICENCE_FILE } from './catalog.ts';
import { formulasIn, NAMED_ENTITY, OTHER_ALPHABET } from './needs.ts';
import { pointsIn, readRange } from './ranges.ts';

/** The start of a rule as faces.ts writes it. The author's own rules stay, whatever they are for. */
const OUR_FACE =
  /@font-face\{font-family:'(?:Inter Variable|JetBrains Mono Variable|STIX Two Text|Bricolage Grotesque|Lectern [\w ]+|PT [\w ]+|Source Sans 3[\w ]*)';/;
/** Such a rule with its font inside. It captures the `unicode-range`. */
const INLINED_FACE = new RegExp(
  String.raw`${OUR_FACE.source}[^{}"]*src:url\("data:[^"]*"\);unicode-range:([^;{}]+)\}\n?`,
  'g',
);
/** `&Ccaron;` may be any letter. Those of Latin-1, and the usual signs, are in the slice that always stays. */
const NAMED_LETTER = /&[a-z]{1,2}(?:caron|ogon|strok|dblac|breve|macr|cedil|dot|acute|ring|circ|tilde);/i;
const ACCENTED_LETTERS = readRange('100-17F');

/** The licence must travel with the fonts, and nothing lies beside this page. */
function withLicence(html: string): string {
  if (Object.keys(fontCatalog().text).length === 0) return html;
  return html.replace(OUR_FACE, (rule) => `/*! ${readFileSync(LICENCE_FILE, 'utf8').trim()} */\n${rule}`);
}

type IsUsed = (point: number) => boolean;

function usedInText(html: string): IsUsed {
  const written = [...pointsIn(html), ...(NAMED_LETTER.test(html) ? ACCENTED_LETTERS : [])];
  // CSS may set text in capitals.
  const capitals = written.map((point) => String.fromCodePoint(point).toUpperCase().codePointAt(0));
  const points = new Set([...written, ...capitals]);
  return (point) => point < 0x80 || points.has(point);
}

function usedInFormulas(html: string): IsUsed {
  const formulas = formulasIn(html);
  if (NAMED_ENTITY.test(formulas) || OTHER_ALPHABET.test(formulas)) return () => true;
  const points = pointsIn(formulas);
  return (point) => points.has(point);
}

export function withoutUnusedFonts(html: string): string {
  const rest = html.replace(INLINED_FACE, '');
  const [inText, inFormulas] = [usedInText(rest), usedInFormulas(rest)];
  const pruned = html.replace(INLINED_FACE, (rule, range: string) => {
    const isUsed = rule.startsWith("@font-face{font-family:'Lectern Math'") ? inFormulas : inText;
    return readRange(range).some(isUsed) ? rule : '';
  });
  return withLicence(pruned);
}
