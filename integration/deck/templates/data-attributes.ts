import type { Attributes } from '../../base/html/tags.ts';
import { asText, isOn, type Values } from '../../base/values.ts';
import { backgroundOf } from './background.ts';

/** Properties that reveal.js reads as `data-` attributes, by the names that pandoc and Quarto give them. */
const DATA_KEYS = /^(?:data-[\w-]+|background-[\w-]+|transition(?:-speed)?|state|visibility|auto-animate[\w-]*)$/;

/** The attributes through which a framework learns of a slide's background, state and transition. */
export function dataAttributes(values: Values): Attributes {
  const attributes: Attributes = new Map();
  if (Object.keys(values).length === 0) return attributes;
  for (const [key, value] of Object.entries(values)) {
    if (DATA_KEYS.test(key) && !/background(-image|-color)?$/.test(key))
      attributes.set(key.replace(/^(data-)?/, 'data-'), asText(value));
  }
  const { color, image, tone } = backgroundOf(values);
  const derived = {
    [color.includes('gradient(') ? 'data-background-gradient' : 'data-background-color']: color,
    'data-background-image': image,
    'data-tone': tone,
    'data-state': asText(values.ds),
    'data-auto-animate': isOn(values['auto-animate']) ? 'true' : '',
  };
  for (const [key, value] of Object.entries(derived)) if (value) attributes.set(key, value);
  for (const reserved of ['data-generated', 'data-slide-num']) attributes.delete(reserved);
  return attributes;
}
