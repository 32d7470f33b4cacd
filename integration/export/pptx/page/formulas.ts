// A formula in a line of text that is only letters, signs and indices becomes text, which moves with its sentence.
import { fontList } from './fonts.ts';

/** Latin, Greek and the signs that a text font has or finds: not accents, nor bold or script letters. */
const ORDINARY = /^[ -~\u00A0-\u017F\u0391-\u03F5\u2009-\u2064\u2190-\u21D4\u2200-\u22C5]*$/;
const INVISIBLE = /[\u2061-\u2064]/g;
const LEFT_TO_RIGHT_MARK = '\u200E';
const SPACED_SIGN = /^[=<>+−±×·⋅÷≤≥≠≈≡∼∝∈∉⊂⊆∪∩∣→←⇒⇔]$/;

function wrap(tag: string, ...children: (Node | string)[]): HTMLElement {
  const element = document.createElement(tag);
  element.append(...children);
  return element;
}

function token(element: Element, isIndex: boolean): Node | undefined {
  const text = element.textContent.replace(INVISIBLE, '');
  if (!ORDINARY.test(text) || element.children.length) return undefined;
  if (getComputedStyle(element).textTransform === 'math-auto' && text.length === 1) return wrap('i', text);
  if (element.localName !== 'mo' || isIndex) return new Text(text);
  const isBetween = element.previousElementSibling && element.getAttribute('form') !== 'prefix';
  if (SPACED_SIGN.test(text) && isBetween) return new Text(`\u00A0${text} `);
  return new Text(text === ',' ? ', ' : text);
}

function asText(element: Element, isIndex: boolean): Node | undefined {
  const name = element.localName;
  if (['mi', 'mn', 'mo', 'mtext'].includes(name)) return coloured(token(element, isIndex), element);
  if (name === 'mspace') return new Text(parseFloat(element.getAttribute('width') ?? '') > 0 ? '\u00A0' : '');
  if (name === 'annotation') return new Text('');
  const hasIndex = name === 'msub' || name === 'msup';
  if (hasIndex ? isIndex : !['math', 'mrow', 'semantics'].includes(name)) return undefined;
  // A box or a stroke is drawn by a style.
  if (/border|background/.test(element.getAttribute('style') ?? '')) return undefined;
  const parts = [...element.children].map((child, index) => asText(child, isIndex || (hasIndex && index > 0)));
  if (!parts.every((part) => part !== undefined)) return undefined;
  if (!hasIndex) return wrap('span', ...parts);
  const index = wrap(name.slice(1), ...parts.slice(1));
  index.style.cssText = 'font-size:0.66em;line-height:0';
  return wrap('span', ...parts.slice(0, 1), index);
}

function coloured(node: Node | undefined, like: Element): Node | undefined {
  if (!node) return undefined;
  const { color, fontWeight } = getComputedStyle(like);
  const span = wrap('span', node);
  Object.assign(span.style, { color, fontWeight });
  return span;
}

export function writeSimpleFormulasAsText(root: Element): void {
  const formulas = [...root.querySelectorAll('math:not([display=block], svg *, .notes *)')];
  for (const [formula, text] of formulas.map((found) => [found, asText(found, false)] as const)) {
    if (!text) continue;
    // In a right-to-left sentence, the signs at a formula's ends would otherwise change places.
    const mark = formula.parentElement?.matches(':dir(rtl)') ? LEFT_TO_RIGHT_MARK : '';
    const span = wrap('span', mark, text, mark);
    span.style.cssText = `font-family:${fontList('Times New Roman')};font-style:normal;font-size:1.08em;line-height:1`;
    formula.replaceWith(span);
  }
}

const joined = (element: Element): string => [...element.children].map(linearFormula).join('');

/** A formula on one line, for alt text and notes: `(a+b)/2`. */
export function linearFormula(element: Element): string {
  const parts = (): string[] =>
    [...element.children].map(linearFormula).map((part) => ([...part].length > 1 ? `(${part})` : part));
  switch (element.localName) {
    case 'annotation':
    case 'mphantom':
      return '';
    case 'mspace':
      return ' ';
    case 'mfrac':
      return parts().join(parseFloat(element.getAttribute('linethickness') ?? '') === 0 ? ' over ' : '/');
    case 'msqrt':
      return `√(${joined(element)})`;
    case 'mroot':
      return parts().join('^1/');
    case 'msub':
    case 'munder':
      return parts().join('_');
    case 'msup':
    case 'mover':
      return parts().join('^');
    case 'msubsup':
    case 'munderover': {
      const [base, below, above] = parts();
      return `${base}_${below}^${above} `;
    }
    case 'mtable':
      return [...element.children].map(linearFormula).join('; ');
    case 'mtd':
      return `${joined(element)} `;
    default:
      return element.children.length ? joined(element) : element.textContent.replace(INVISIBLE, '');
  }
}
