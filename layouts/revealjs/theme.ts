import { readdirSync, readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { asText, asValues, suggestion, type WidgetContext } from 'astro-lectern/widget';
import { rgb } from 'd3-color';

/** Matches `@import"https://…";` and `@font-face{…}`. */
const FONT_SOURCE = /@import\s*"[^"]*";|@font-face\s*\{[^}]*\}/g;
/** Matches `--r-main-font:Lato,Helvetica,sans-serif`, and captures as far as the first font. */
const SANS_SERIF_STACK = /(--r-(?:main|heading)-font:[^,;]+)[^;]*sans-serif/g;

interface Theme {
  style: string;
  /** Stylesheets that declare the fonts. */
  fonts: string[];
}

const FOLDER = dirname(fileURLToPath(import.meta.resolve('reveal.js/theme/white.css')));
const NAMES = readdirSync(FOLDER)
  .map((file) => basename(file, '.css'))
  .sort();
const USUAL = 'white';
/** League was called "default" in Slidify's day. "light" and "dark" are the default framework's themes. */
const OTHER_NAMES = new Map([
  ['default', 'league'],
  ['light', 'white'],
  ['dark', 'black'],
]);

const themes = new Map<string, Theme>();

/** Each theme's background is near black or near white, so the mean of its channels tells which. */
function toneOf(background: string): 'dark' | 'light' {
  const { r, g, b } = rgb(background);
  return (r + g + b) / 3 < 128 ? 'dark' : 'light';
}

/**
 * A theme without the fonts that it fetches from Google or carries inline. Source Sans stands in for those that the reader lacks.
 * The layer lets the CSS of widgets and of the deck win, whatever their order and specificity.
 */
function readTheme(name: string): Theme {
  const css = readFileSync(join(FOLDER, `${name}.css`), 'utf8')
    .replace(FONT_SOURCE, '')
    .replace(SANS_SERIF_STACK, '$1,"Lectern Sans","Source Sans 3",sans-serif');
  const tone = toneOf(/--r-background-color:([^;]+)/.exec(css)?.[1] ?? 'white');
  // This font is so narrow that it needs to be larger than the others.
  const usesGothic = css.includes('League Gothic');
  return {
    style: `@layer theme{${css.trim()}:root{color-scheme:${tone};--heading-scale:${usesGothic ? 1.3 : 1}}}`,
    fonts: usesGothic ? ['reveal.js/css/theme/fonts/league-gothic/league-gothic.css'] : [],
  };
}

function find(written: string): string | undefined {
  const name = written.trim().toLowerCase();
  return NAMES.find((known) => known === (OTHER_NAMES.get(name) ?? name));
}

/** The theme under `revealjs:`. Failing that, the deck's `theme` counts if reveal.js has one of that name. */
export function chooseTheme({ page, warn }: WidgetContext): Theme {
  const written = asText(asValues(page.revealjs).theme);
  const found = find(written || asText(page.theme));
  if (written && !found) {
    warn(
      `reveal.js has no theme "${written}", so this deck has "${USUAL}".`,
      `${suggestion(written, NAMES)}The themes are ${NAMES.join(', ')}. Put CSS of your own in assets/css.`,
    );
  }
  const name = found ?? USUAL;
  const theme = themes.get(name) ?? readTheme(name);
  themes.set(name, theme);
  return theme;
}
