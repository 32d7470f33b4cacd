import type { Properties } from '../source/model.ts';
import { noProperties, readAttributes } from '../source/properties.ts';

interface FenceInfo {
  language: string;
  properties: Properties;
  /** The output format of a raw block, such as `{=html}`. */
  format?: string;
}

const LINE_STEPS = /^(?:[\d\s,|-]|all)+$/;

/** Reads `r`, `r {1|3-4}`, `{.python .numberLines}`, `{r, echo=FALSE}` and `{=html}`. */
export function readFenceInfo(info: string): FenceInfo {
  const [, word = '', rest = ''] = /^([^\s{]*)\s*(.*)$/s.exec(info.trim()) ?? [];
  const inner = rest.replace(/^\{(.*)\}$/s, '$1').trim();
  const format = word ? undefined : /^=(\w+)$/.exec(inner)?.[1];
  const engine = word ? undefined : /^(\w+)(?![\w-]*\s*=)(?:[\s,]+|$)/.exec(inner);
  const properties = LINE_STEPS.test(inner)
    ? { ...noProperties(), values: { 'code-line-numbers': inner } }
    : (readAttributes(inner.slice(engine?.[0].length)) ?? noProperties());
  const language = word || engine?.[1] || (properties.classes[0] === 'numberLines' ? '' : properties.classes.shift());
  return { language: language ?? '', properties, format };
}
