import { readdirSync, readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, dirname, join } from 'node:path';
import type { WidgetContext } from '../../integration/deck/widgets/contract.ts';
import { backgroundOf } from '../../integration/deck/templates/background.ts';
import { suggestion } from '../../integration/base/text.ts';
import { asText, asValues, memoize, own } from '../../integration/base/values.ts';

interface Theme {
  style: string;
  /** Stylesheets that declare the fonts. */
  fonts: string[];
}

const FOLDER = dirname(createRequire(import.meta.url).resolve('reveal.js/theme/white.css'));
const NAMES = readdirSync(FOLDER)
  .map((file) => basename(file, '.css'))
  .sort();
const USUAL = 'white';
/** League was called "default" in Slidify's day. "light" and "dark" are the default framework's themes. */
const OTHER_NAMES = { default: 'league', light: 'white', dark: 'black' };

const themes = new Map<string, Theme>();

/**
 * A theme without the fonts that it fetches from Google or carries inline. Source Sans stands in for those that the reader lacks.
 * The layer lets the CSS of widgets and of the deck win, whatever their order and specificity.
 */
function readTheme(name: string): Theme {
  const css = readFileSync(join(FOLDER, `${name}.css`), 'utf8')
    .replace(/@import\s*"[^"]*";|@font-face\s*\{[^}]*\}/g, '')
    .replace(/(--r-(?:main|heading)-font:[^,;]+)[^;]*sans-serif/g, '$1,"Source Sans 3",sans-serif');
  const { tone } = backgroundOf({ bg: /--r-background-color:([^;]+)/.exec(css)?.[1] });
  // This font is so narrow that it needs to be larger than the others.
  const usesGothic = css.includes('League Gothic');
  return {
    style: `@layer theme{${css.trim()}:root{color-scheme:${tone};--heading-scale:${usesGothic ? 1.3 : 1}}}`,
    fonts: usesGothic ? ['reveal.js/css/theme/fonts/league-gothic/league-gothic.css'] : [],
  };
}

function find(written: string): string | undefined {
  const name = written.trim().toLowerCase();
  return NAMES.find((known) => known === (own(OTHER_NAMES, name) ?? name));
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
  return memoize(themes, name, () => readTheme(name));
}
