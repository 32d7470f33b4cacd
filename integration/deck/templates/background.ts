import colorNames from 'color-name';
import { asText, own, type Values } from '../../base/values.ts';

interface Background {
  /** A colour, or a gradient. */
  color: string;
  /** A path or a URL. */
  image: string;
  /** Whether text on the colour should be light or dark, where the colour tells. */
  tone: '' | 'dark' | 'light';
}

const IMAGE = /^(?:https?:|data:|\/\/)|\.(?:png|jpe?g|gif|svg|webp|avif|pdf)(?:[?#].*)?$/i;

function channelsOf(color: string): number[] | undefined {
  const hex = /^#([\da-f]{3}|[\da-f]{6})$/i.exec(color)?.[1];
  if (hex)
    return (hex.length === 3 ? hex.replace(/./g, '$&$&') : hex).match(/../g)?.map((pair) => Number.parseInt(pair, 16));
  const rgb = /^rgb\(\s*(\d+)[\s,]+(\d+)[\s,]+(\d+)\s*\)$/i.exec(color);
  return rgb ? rgb.slice(1).map(Number) : (own(colorNames, color.toLowerCase()) as number[] | undefined);
}

function toneOf(color: string): Background['tone'] {
  const [red, green = 0, blue = 0] =
    channelsOf(color)?.map((channel) => ((channel / 255 + 0.055) / 1.055) ** 2.4) ?? [];
  if (red === undefined) return '';
  // At this luminance, black and white text have the same WCAG contrast.
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue < 0.18 ? 'dark' : 'light';
}

/** Reads `bg:`, and the names that pandoc, Quarto and remark have for it. */
export function backgroundOf(values: Values): Background {
  const background: Background = { color: '', image: '', tone: '' };
  for (const key of ['background', 'background-color', 'background-image', 'bg']) {
    const written = asText(values[key] ?? values[`data-${key}`]).trim();
    const url = /url\(\s*(["']?)(.*)\1\s*\)/.exec(written)?.[2];
    if (url || IMAGE.test(written)) background.image = url ?? written;
    // Anything that could end the declaration is no colour.
    else if (/^[\w\s#%(),./-]+$/.test(written)) background.color = written;
  }
  return { ...background, tone: toneOf(background.color) };
}
