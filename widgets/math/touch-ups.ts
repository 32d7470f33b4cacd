/** `\color{blue}` was chosen for a white slide, so on a dark one it is made light enough to read. */
function withDarkColors(mathml: string): string {
  return mathml.replace(
    /(?<=style="(?:[^"<>]{0,200};)?)color:(#\w+|[a-z]+);/gi,
    '$&color:light-dark($1,oklch(from $1 max(l,.78) c h));',
  );
}

/** A label stands too high over an arrow that may stretch. Those that need not are fixed, and math.css lowers the rest. */
function withArrowLabels(mathml: string): string {
  return mathml
    .replaceAll('<mover><mo>→', '<mover><mo stretchy="false">→')
    .replace(/<(?:mover|munderover)(?= accent="false"><mo stretchy="true"[^<>]*>[←-⇿]<)/g, '$& class="math-arrow"');
}

/** This font's smallest radical is as tall as a capital with a tail. Over a low letter it would hang below the line. */
function withTallRoots(mathml: string): string {
  return mathml.replaceAll('<msqrt>', '<msqrt><mspace height="0.75em"></mspace>');
}

export function touchUp(mathml: string): string {
  return withTallRoots(withArrowLabels(mathml.includes('color:') ? withDarkColors(mathml) : mathml));
}
