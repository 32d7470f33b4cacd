// The stylesheet of a Quarto deck: its `theme`, and what its own CSS says about reveal.js's elements.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, relative } from 'node:path';
import colorNames from 'color-name';
import type { Root } from 'postcss';
import { messageOf, type Place } from '../../../../base/diagnostics.ts';
import { kindOf } from '../../../../base/project.ts';
import { suggestion } from '../../../../base/text.ts';
import { isExternal } from '../../../../base/urls.ts';
import { asList, asText, own, type Values } from '../../../../base/values.ts';
import type { FileContext } from '../../../source/dialect.ts';
import { slideFormat } from '../../../source/slide-format.ts';
import { optionOf } from '../options.ts';
import { projectFolders } from '../project.ts';
import { compileScss, VALUES_RULE } from './scss.ts';
import { translateSelector } from './selectors.ts';
import { OPTIONS, rulesFor } from './variables.ts';

/** Quarto's themes are those of reveal.js, which has their colours. */
export const THEMES = 'beige black blood dark dracula league moon night serif simple sky solarized white default'.split(
  ' ',
);
const COLOURS = {
  'background-color': 'body-bg',
  'main-color': 'body-color',
  'link-color': 'link-color',
  'heading-color': 'presentation-heading-color',
};
/** In Quarto, reveal.js's `.reveal h1` outranks a theme's bare `h1` in these, so its author never saw them act. */
const SET_FOR_HEADINGS =
  /^(?:font-(?:size|family|weight)|color|margin.*|line-height|letter-spacing|text-(?:transform|shadow))$/;
/** `url(a.png)`, with or without quotes. */
const CSS_URL = /url\(\s*(["']?)([^"'()\n]+)\1\s*\)/g;

function coloursOf(theme: string): [string, string][] {
  if (theme === 'default') return [];
  const file = createRequire(import.meta.url).resolve(`reveal.js/theme/${theme === 'dark' ? 'black' : theme}.css`);
  const css = readFileSync(file, 'utf8');
  return Object.entries(COLOURS).map(([name, variable]) => [
    variable,
    new RegExp(`--r-${name}:([^;}]+)`).exec(css)?.[1] ?? '',
  ]);
}

function isDark(colour: string): boolean {
  const hex = /^#([\da-f]{3}|[\da-f]{6})$/i.exec(colour.trim())?.[1];
  const pairs = hex?.replace(/^(.)(.)(.)$/, '$1$1$2$2$3$3').match(/../g);
  const channels =
    pairs?.map((pair) => Number.parseInt(pair, 16)) ??
    own(colorNames, colour.trim()) ??
    /^rgb\((.*)\)/.exec(colour)?.[1]?.split(',').map(Number);
  const [red = 255, green = 255, blue = 255] = (channels ?? []) as number[];
  return 0.3 * red + 0.59 * green + 0.11 * blue < 128;
}

/** Makes paths start at the deck. Themes often climb out of the folder that Quarto compiles them into, with `../../..`. */
function withDeckUrls(css: string, folders: string[], context: FileContext): string {
  return css.replace(CSS_URL, (whole, _quote, url: string) => {
    if (isExternal(url)) return whole;
    const [path = ''] = url.split(/[?#]/);
    const file = [path, path.replace(/^(?:\.\.\/)+/, '')]
      .flatMap((form) => [...folders, ...projectFolders(context)].map((folder) => join(folder, form)))
      .find((candidate) => kindOf(candidate) === 'file');
    return file ? `url("${relative(dirname(context.file), file).replaceAll('\\', '/')}")` : whole;
  });
}

async function parse(css: string, file: string, context: FileContext): Promise<Root | undefined> {
  const { default: postcss } = await import('postcss');
  try {
    return postcss.parse(withDeckUrls(css, [dirname(file)], context), { map: false });
  } catch (error) {
    const { line, reason } = error as { line?: number; reason?: string };
    const message = `This stylesheet cannot be read, so its rules for reveal.js's elements are not used: ${reason ?? messageOf(error)}.`;
    context.report.warn({ file, line }, message, 'Correct it.');
    return undefined;
  }
}

/** With `onlyChanged`, for a file that the page also loads as it is, all else is left out. */
function translate(root: Root, onlyChanged: boolean): string {
  if (onlyChanged) root.walkAtRules(/^(import|font-face|charset)$|keyframes$/, (rule) => void rule.remove());
  root.walkRules((rule) => {
    if (rule.selectors.every((selector) => /^h[1-6]$/.test(selector))) {
      rule.walkDecls(SET_FOR_HEADINGS, (declaration) => void (declaration.important || declaration.remove()));
    }
    const selectors = rule.selectors.map(translateSelector);
    if (onlyChanged && selectors.join() === rule.selectors.join()) rule.remove();
    else rule.selectors = selectors;
  });
  return root.toString();
}

/** Whether the deck asks for a look that Quarto would give it. */
export function namesQuartoTheme(frontMatter: Values): boolean {
  const format = slideFormat(frontMatter);
  const isQuartos = (name: string): boolean => (THEMES.includes(name) && name !== 'default') || /\.s?css$/i.test(name);
  return !/beamer|pptx/.test(format?.name ?? '') && asList(format?.options.theme).some(isQuartos);
}

/** The files that `theme` names. The colours of the themes that it names go into `values`. */
function readThemes(values: Map<string, string>, context: FileContext, place: Place): string[] {
  const { frontMatter, project, report, file } = context;
  const format = slideFormat(frontMatter);
  // A top-level name may be one of the framework's own themes.
  const names = asList(format?.options.theme).filter((name) => name !== frontMatter.theme || /\.s?css$/.test(name));
  return (/beamer|pptx/.test(format?.name ?? '') ? [] : names).flatMap((name) => {
    if (THEMES.includes(name)) for (const [variable, colour] of coloursOf(name)) values.set(variable, colour);
    const found = /\.s?css$/i.test(name) ? project.find(name, [dirname(file)], place) : undefined;
    if (!found && !THEMES.includes(name) && name !== 'brand') {
      const hint = `${suggestion(name, THEMES)}Name a .scss file beside the deck, or one of ${THEMES.join(', ')}.`;
      report.warn(place, `There is no theme "${name}".`, hint, /\.s?css$/i.test(name) ? 'missing-file' : undefined);
    }
    return found ?? [];
  });
}

async function ownRules(context: FileContext): Promise<string[]> {
  const { frontMatter, project, report, file, placeOf } = context;
  const rules: string[] = [];
  for (const path of asList(frontMatter.css).filter((name) => !isExternal(name) && !name.startsWith('/'))) {
    const sheet = project.find(path, [dirname(file)], placeOf('css'));
    const css = sheet ? project.readText(sheet, report) : '';
    const root = sheet && /\.reveal|\.slide|title|section/.test(css) ? await parse(css, sheet, context) : undefined;
    if (root) rules.push(translate(root, true));
  }
  return rules;
}

export async function themeOf(context: FileContext): Promise<string> {
  const { frontMatter, placeOf } = context;
  const place = placeOf(frontMatter.theme ? 'theme' : 'format');
  const values = new Map<string, string>();
  const files = readThemes(values, context, place);
  const root = files[0] ? await parse(await compileScss(files, context, place), files[0], context) : undefined;
  const imports: string[] = [];
  root?.walkAtRules('import', (rule) => void imports.push(`${rule.remove().toString()};`));
  root?.walkRules(VALUES_RULE, (rule) => {
    rule.walkDecls(({ prop, value }) => void values.set(prop.slice(2), value));
    rule.remove();
  });
  for (const [option, variable] of Object.entries(OPTIONS)) {
    const value = asText(optionOf(frontMatter, option));
    if (/^[^;{}<\\]+$/.test(value) && !slideFormat(frontMatter)?.name.includes('beamer')) values.set(variable, value);
  }
  // The author's colours were chosen for one background, so the deck no longer follows the reader's dark mode.
  const hasColours = root?.nodes.length || [...values.keys()].some((name) => /color|bg/.test(name));
  const scheme = hasColours ? `:root{color-scheme:${isDark(values.get('body-bg') ?? '') ? 'dark' : 'light'}}` : '';
  const parts = [
    ...imports,
    scheme,
    rulesFor(values),
    root ? translate(root, false) : '',
    ...(await ownRules(context)),
  ];
  return parts.join('\n').trim();
}
