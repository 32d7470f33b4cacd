import { expressionEnd, type SyntaxFault } from './javascript.ts';
import { matchAt } from '../../base/text.ts';

export interface JsxTag {
  /** Empty for `<>`. */
  name: string;
  end: number;
  form: 'opening' | 'closing' | 'whole';
  /** Whether HTML would read its attributes as JSX does. */
  isPlain: boolean;
  /** Whether it has a `client:` or `server:` directive. */
  isIsland: boolean;
  /** Its attributes that are quoted text, as HTML. */
  literals: string;
}

const NAME = /<(\/?)([\p{L}_$][\p{L}\p{N}_$.-]*(?=[\s/>])|(?=>))/uy;
const ATTRIBUTE = /\s*(?:([\p{L}_$][\p{L}\p{N}_$:-]*)(?:\s*=\s*("[^"]*"|'[^']*'|(?=\{)))?|(?=\{\s*\.\.\.))/uy;
const END = /\s*(\/?)>/y;

export function isComponent(name: string): boolean {
  return !/^[a-z][^.]*$/.test(name);
}

/** The JSX tag at `start`, or nothing for what only looks like one, as in `a <b` or `<img src=a.png>`. */
export function readTag(text: string, start: number): JsxTag | SyntaxFault | undefined {
  const [opening, closes, name = ''] = matchAt(NAME, text, start) ?? [];
  if (!opening) return undefined;
  let [position, isPlain, isIsland, literals] = [start + opening.length, true, false, ''];
  for (let attribute; (attribute = matchAt(ATTRIBUTE, text, position));) {
    const [written, key = '', value] = attribute;
    position += written.length;
    if (value && /^([a-z-]+|className)$/.test(key)) literals += ` ${key.replace('Name', '')}=${value}`;
    if (/^(className|slot|set:\w+)$/.test(key)) isPlain = false;
    isIsland ||= /^(client|server):/.test(key);
    if (key && value !== '') continue;
    const end = expressionEnd(text, position);
    if (typeof end !== 'number') return end;
    [position, isPlain] = [end, false];
  }
  const [ending, slash] = matchAt(END, text, position) ?? [];
  const form = closes ? 'closing' : slash ? 'whole' : 'opening';
  return ending ? { name, end: position + ending.length, form, isPlain, isIsland, literals } : undefined;
}
