// CSS that is written for Marp, where a slide is a `section` and no rule reaches outside one.
import { createRequire } from 'node:module';
import type * as PostCss from 'postcss';
import { linesBelow, type Place, type Report } from '../../../base/diagnostics.ts';

/** Stands for Marp's `section`. reveal.js would take a real one for a slide of its own. */
export const SECTION = 'marp-section';

/** `section` or `:root` at the start of a selector. */
const SLIDE = /^(?:section|:root)(?![\w-])/;
/** `:is(section, :root)` or `:where(section)` at the start of a selector. */
const SLIDE_IN_LIST = /^:(?:is|where)\((?:section|:root)\b[^()]*\)/;
/** `1.5rem`. A `url()` or a string is matched so that it is passed over. */
const REM = /url\([^()]*\)|"[^"]*"|(?<![\w.#-])(-?(?:\d+\.?\d*|\.\d+))rem\b/g;
/** `1.1em`, `2rem` or `150%`. Around Marp's slide, text has the browser's 16 pixels. */
const RELATIVE_SIZE = /^(\d*\.?\d+)(r?em|%)$/;
/** `"default"` or `url(gaia)`. */
const IMPORTED_NAME = /^(?:url\(\s*)?["']?([\w.@ -]+)["']?\s*\)?$/;

interface Options {
  /** What a scoped style adds to the slide's selector. */
  scope?: string;
  /** Returns whether an imported name was a theme, and so is dealt with. */
  importTheme?: (name: string, place: Place) => boolean;
  /** Is given each declaration of a plain `section` rule. */
  onSlideDeclaration?: (name: string, value: string) => void;
}

function scopeSelector(selector: string, scope: string): string {
  if (SLIDE_IN_LIST.test(selector))
    return selector.replace(SLIDE_IN_LIST, (list) => list.replace(/(?<=[(,] ?)(section|:root)\b/g, SECTION) + scope);
  const start = SLIDE.exec(selector)?.[0];
  if (!start) return `${SECTION}${scope} ${selector}`;
  // `:root` outweighs `section`.
  return `${SECTION}${scope}${start === ':root' ? '[data-look]' : ''}${selector.slice(start.length)}`;
}

function isNested({ parent }: PostCss.Rule): boolean {
  for (let outer: PostCss.Node | undefined = parent; outer; outer = outer.parent) {
    if (outer.type === 'rule' || (outer as PostCss.AtRule).name?.endsWith('keyframes')) return true;
  }
  return false;
}

function adaptDeclarations(rule: PostCss.Rule, { onSlideDeclaration }: Options): void {
  const isSlide = rule.selectors.some((selector) => /^(?:section|:root)(?:\.[\w-]+)*$/.test(selector));
  const isEverySlide = rule.selectors.some((selector) => /^(?:section|:root)$/.test(selector));
  const isPageNumber = rule.selectors.every((selector) => /^(?:section|:root)[^\s>+~]*:after$/.test(selector));
  for (const node of rule.nodes.filter((child) => child.type === 'decl')) {
    if (isEverySlide) onSlideDeclaration?.(node.prop, node.value);
    // The look's margin, into which content may reach, is no longer there.
    if (isSlide && /^padding(?:-bottom|-block)?$/.test(node.prop))
      node.cloneAfter({ prop: '--marp-slack', value: '0px' });
    // Marp keeps the page number whatever else a theme writes there.
    if (isPageNumber && node.prop === 'content' && !node.value.includes('data-marpit-pagination')) node.remove();
    else if (isSlide && node.prop === 'font-size') {
      node.value = node.value.replace(RELATIVE_SIZE, (_size, number: string, unit: string) => {
        return `${Number((Number(number) * (unit === '%' ? 0.16 : 16)).toFixed(2))}px`;
      });
      if (/^(?:[\d.]+p[xt]|var\([\w-]+\))$/.test(node.value)) node.cloneAfter({ prop: '--marp-rem' });
    } else {
      // In Marp, `rem` is the font size of the slide.
      node.value = node.value.replace(REM, (piece, size?: string) =>
        size ? `calc(var(--marp-rem, 1rem) * ${size})` : piece,
      );
    }
  }
}

function parse(css: string, place: Place, report: Report): PostCss.Root | undefined {
  const postcss = createRequire(import.meta.url)('postcss') as typeof PostCss;
  try {
    return postcss.parse(css, { map: false });
  } catch (error) {
    if (!(error instanceof postcss.CssSyntaxError)) throw error;
    report.warn(
      linesBelow(place, (error.line ?? 1) - 1),
      `This CSS cannot be read (${error.reason.slice(0, 80)}), so none of it is used.`,
      'Look for a missing brace, colon or semicolon here.',
    );
    return undefined;
  }
}

/** Rewrites a theme or a `<style>`, which starts at `place`, to select our slides. */
export function scopeCss(css: string, place: Place, report: Report, options: Options): string {
  const root = css.trim() ? parse(css, place, report) : undefined;
  if (!root) return '';
  root.walkAtRules(/^(?:import|import-theme|charset)$/, (rule) => {
    const name = IMPORTED_NAME.exec(rule.params)?.[1];
    const at = linesBelow(place, (rule.source?.start?.line ?? 1) - 1);
    if (rule.name === 'charset' || (name && options.importTheme?.(name, at))) rule.remove();
  });
  root.walkRules((rule) => {
    adaptDeclarations(rule, options);
    if (!isNested(rule)) rule.selectors = rule.selectors.map((one) => scopeSelector(one, options.scope ?? ''));
  });
  // A browser obeys `@import` only before every other rule, and Marp moves it there.
  const isImport = (node: PostCss.ChildNode): boolean => node.type === 'atrule' && node.name === 'import';
  const imports = root.nodes.filter(isImport).map((node) => `${node.toString()};`);
  root.nodes = root.nodes.filter((node) => !isImport(node));
  return (imports.join('') + root.toString()).trim();
}
