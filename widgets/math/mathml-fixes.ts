/** Matches `color:blue;` in `style="color:blue;"`, but not `background-color:blue;`. */
const STYLE_COLOR = /(?<=style="(?:[^"<>]{0,200};)?)color:(#\w+|[a-z]+);/gi;
/** Matches `<mover` in `<mover accent="false"><mo stretchy="true">→</mo>`. */
const STRETCHY_ARROW_PARENT = /<(?:mover|munderover)(?= accent="false"><mo stretchy="true"[^<>]*>[←-⇿]<)/g;

/** `\color{blue}` was chosen for a white slide, so on a dark one it is made light enough to read. */
function withDarkColors(mathml: string): string {
  return mathml.replace(STYLE_COLOR, '$&color:light-dark($1,oklch(from $1 max(l,.78) c h));');
}

/** A label stands too high over an arrow that may stretch. Those that need not are fixed, and math.css lowers the rest. */
function withArrowLabels(mathml: string): string {
  if (!mathml.includes('<mover') && !mathml.includes('<munderover')) return mathml;
  return mathml
    .replaceAll('<mover><mo>→', '<mover><mo stretchy="false">→')
    .replace(STRETCHY_ARROW_PARENT, '$& class="math-arrow"');
}

/** This font's smallest radical is as tall as a capital with a tail. Over a low letter it would hang below the line. */
function withTallRoots(mathml: string): string {
  return mathml.replaceAll('<msqrt>', '<msqrt><mspace height="0.75em"></mspace>');
}

export function fixMathml(mathml: string): string {
  return withTallRoots(withArrowLabels(mathml.includes('color:') ? withDarkColors(mathml) : mathml));
}
