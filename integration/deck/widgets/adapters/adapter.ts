import { suggestion } from '../../../base/text.ts';
import { asText, type Values } from '../../../base/values.ts';
import type { WidgetContext } from '../contract.ts';
import type { Layer } from './layer.ts';

export interface Chart {
  id: string;
  /** The fence's parameters, with `id`, `dom`, the size, and `data` as rows. */
  params: Values;
  layer: Layer;
  context: WidgetContext;
}

export interface Adapted {
  /** Replaces the parameters, from which `chartParams`, `params`, `opts` and `data` are written. */
  params?: Values;
  /** The template's other variables. */
  variables?: Values;
  /** Puts the container among other elements that the template expects. */
  wrap?: (container: string) => string;
  /** HTML to follow the template's. */
  after?: string;
  /** Replaces the `css` and `jshead` of the folder's config.yml. */
  assets?: Values;
}

/** What one of rCharts' R classes did between the author's parameters and its library's template. */
export interface Adapter {
  /** A word of rCharts' own template. A folder of the same name with a template of the user's needs no adapter. */
  sign: string;
  container?: string;
  adapt: (chart: Chart) => Adapted;
}

export function without(values: Values, ...keys: string[]): Values {
  return Object.fromEntries(Object.entries(values).filter(([key]) => !keys.includes(key)));
}

/** The fence's `type`, as the library spells it. */
export function chooseType({ params, context }: Chart, types: string[], usual = ''): string {
  const written = asText(params.type) || usual;
  const type = types.find((known) => known.toLowerCase() === written.toLowerCase());
  if (type) return type;
  const message = written ? `This library has no type "${written}".` : 'This chart has no "type".';
  return context.fail(message, `${suggestion(written, types)}The types are ${types.join(', ')}.`, 'type');
}
