/** A mapping as YAML gives it: front matter, a config.yml, a widget's parameters. */
export type Values = Record<string, unknown>;

export function isValues(value: unknown): value is Values {
  return typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Date);
}

export function asValues(value: unknown): Values {
  return isValues(value) ? value : {};
}

/** A scalar as text. Anything else is empty. */
export function asText(value: unknown): string {
  return ['string', 'number', 'boolean'].includes(typeof value) ? String(value) : '';
}

/** A list of texts, for which one text may stand. */
export function asList(value: unknown): string[] {
  return (Array.isArray(value) ? value : [value]).map(asText).filter(Boolean);
}

/** YAML 1.1, which R reads, also has `yes` and `on`; R itself has `TRUE` and `T`. */
export function isOn(value: unknown): boolean {
  return /^(true|t|yes|on)$/i.test(asText(value));
}

/** Clearly "no". A value may be neither this nor `isOn`. */
export function isOff(value: unknown): boolean {
  return /^(false|f|no|n|off|0)$/i.test(asText(value).trim());
}

export function own(values: object, key: string): unknown {
  return Object.hasOwn(values, key) ? (values as Values)[key] : undefined;
}

/** Later layers win. Mappings merge key by key, and an empty value leaves the earlier one in place. */
export function merge(...layers: Values[]): Values {
  const merged: Values = {};
  for (const layer of layers) {
    for (const [key, value] of Object.entries(layer)) {
      if (key === '__proto__' || value === null || value === undefined) continue;
      merged[key] = isValues(value) ? merge(asValues(own(merged, key)), value) : value;
    }
  }
  return merged;
}

/** A `Map` or a `WeakMap`. */
interface Cache<Key, Value> {
  has(key: Key): boolean;
  get(key: Key): Value | undefined;
  set(key: Key, value: Value): unknown;
}

export function memoize<Key, Value>(cache: Cache<Key, Value>, key: Key, make: () => NoInfer<Value>): Value {
  const known = cache.get(key);
  if (known !== undefined || cache.has(key)) return known as Value;
  const made = make();
  cache.set(key, made);
  return made;
}
