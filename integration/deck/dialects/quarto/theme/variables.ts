// The Sass variables of a Quarto theme, and what each sets here.

/** The values that a theme may use without setting them. */
export const DEFAULTS = `
@function tint-color($color, $weight) { @return mix(white, $color, $weight); }
@function shade-color($color, $weight) { @return mix(black, $color, $weight); }
@function shift-color($color, $weight) { @return if($weight > 0, mix(black, $color, $weight), mix(white, $color, -$weight)); }
$white: #fff !default; $black: #000 !default;
$gray-100: #f8f9fa !default; $gray-200: #e9ecef !default; $gray-300: #dee2e6 !default; $gray-400: #ced4da !default;
$gray-500: #adb5bd !default; $gray-600: #6c757d !default; $gray-700: #495057 !default; $gray-800: #343a40 !default;
$gray-900: #212529 !default;
$body-bg: #fff !default; $body-color: #222 !default; $text-muted: #6f6f6f !default;
$primary: #2a76dd !default; $link-color: $primary !default; $link-color-hover: $link-color !default;
$selection-bg: #98bdef !default; $selection-color: $body-bg !default;
$border-color: #c4c4c4 !default; $border-width: 1px !default; $border-radius: 4px !default;
$font-family-sans-serif: sans-serif !default; $font-family-monospace: monospace !default;
$presentation-font-size-root: 40px !default; $presentation-font-smaller: 0.7 !default;
$presentation-line-height: 1.3 !default; $presentation-block-margin: 12px !default;
$presentation-heading-font: $font-family-sans-serif !default; $presentation-heading-color: $body-color !default;
$presentation-heading-font-weight: 600 !default; $presentation-heading-line-height: 1.2 !default;
$presentation-h1-font-size: 2.5em !default; $presentation-h2-font-size: 1.6em !default;
$presentation-h3-font-size: 1.3em !default; $presentation-h4-font-size: 1em !default;
$code-color: $body-color !default; $code-block-bg: $body-bg !default; $code-block-font-size: 0.55em !default;
$code-block-border-color: $border-color !default;
$light-bg-text-color: #222 !default; $dark-bg-text-color: #fff !default;
$backgroundColor: $body-bg !default; $mainColor: $body-color !default; $linkColor: $link-color !default;
$headingColor: $presentation-heading-color !default;
`;

const SLIDE = ':where([data-slide-num])';
/** A slide with a background of its own keeps the colours that can be read on that. */
const PLAIN_SLIDE = ':where([data-slide-num]:not([data-tone]))';
const HEADINGS = ':where(h1,h2,h3,h4,h5,h6)';

/** Each variable's rule, with `%` for its value. Those for `:root` serve both built-in frameworks. */
export const RULES: Record<string, string> = {
  'body-bg':
    ':root{--lectern-bg:%;--r-background-color:%;--r-background:%;--lectern-surface:color-mix(in srgb,currentColor 6%,var(--lectern-bg))}',
  'body-color':
    ':root{--lectern-fg:%;--r-main-color:%;--r-heading-color:%;--lectern-muted:color-mix(in srgb,% 80%,var(--lectern-bg))}',
  primary: ':root{--lectern-accent:%;--r-link-color:%}',
  'link-color': ':root{--lectern-accent:%;--r-link-color:%}',
  'link-color-hover': `${SLIDE} a:hover{color:%}`,
  'selection-bg': '::selection{background:%}',
  'border-color': ':root{--lectern-border:%}',
  'font-family-sans-serif':
    ':root{--lectern-font:%,system-ui,sans-serif;--r-main-font:%,sans-serif;--r-heading-font:%,sans-serif}',
  'font-family-monospace': ':root{--lectern-mono:%,monospace;--r-code-font:%,monospace}',
  'presentation-font-size-root': ':root{--quarto-font-size:%}',
  'presentation-line-height': `${SLIDE}{line-height:%}`,
  'presentation-slide-text-align': `${SLIDE}{text-align:%}`,
  'presentation-title-slide-text-align': ':where(.title-slide[data-slide-num]){text-align:%}',
  'presentation-heading-font': `${SLIDE} ${HEADINGS}{font-family:%,var(--lectern-font)}`,
  'presentation-heading-color': `${PLAIN_SLIDE} ${HEADINGS}{color:%}`,
  'presentation-heading-font-weight': `${SLIDE} ${HEADINGS}{font-weight:%}`,
  'presentation-heading-line-height': `${SLIDE} ${HEADINGS}{line-height:%}`,
  'presentation-heading-letter-spacing': `${SLIDE} ${HEADINGS}{letter-spacing:%}`,
  'presentation-heading-text-transform': `${SLIDE} ${HEADINGS}{text-transform:%}`,
  'presentation-heading-text-shadow': `${SLIDE} ${HEADINGS}{text-shadow:%}`,
  ...Object.fromEntries(
    [1, 2, 3, 4].map((level) => [`presentation-h${level}-font-size`, `${SLIDE} :where(h${level}){font-size:%}`]),
  ),
  'code-color': `${PLAIN_SLIDE} :where(:not(pre) > code){color:%}`,
  'code-bg': `${SLIDE} :where(:not(pre) > code){background:%}`,
  'code-block-bg': `${SLIDE} :where(pre){background:%}`,
  'code-block-border-color': `${SLIDE} :where(pre){border:1px solid %}`,
  // Our text is smaller than Quarto's, so the same share of it may be too small to read.
  'code-block-font-size': `${SLIDE} :where(pre){font-size:clamp(0.6em,%,1em)}`,
  ...Object.fromEntries(
    ['note', 'tip', 'warning', 'caution', 'important'].map((kind) => [
      `callout-color-${kind}`,
      `.callout-${kind}{--box:%}`,
    ]),
  ),
};

/** Options of the format that stand for a variable. */
export const OPTIONS: Record<string, string> = {
  backgroundcolor: 'body-bg',
  fontcolor: 'body-color',
  linkcolor: 'link-color',
  mainfont: 'font-family-sans-serif',
  monofont: 'font-family-monospace',
  fontsize: 'presentation-font-size-root',
  linestretch: 'presentation-line-height',
};

export function rulesFor(values: ReadonlyMap<string, string>): string {
  const rules = Object.entries(RULES).flatMap(([name, rule]) => {
    const value = values.get(name);
    // A size in em has the browser's own size to go by.
    const sized = name === 'presentation-font-size-root' ? value?.replace(/(?<=\d)em$/, 'rem') : value;
    return sized ? rule.replace(/(?<!\d)%/g, () => sized) : [];
  });
  return rules.join('\n');
}
