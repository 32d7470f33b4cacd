/** `\color{blue}` was chosen for a white slide, so on a dark one it is made light enough to read. */
function withDarkColors(mathml: string): string {
  return mathml.replace(
    /(?<=style="(?:[^"<>]{0,200};)?)color:(#\w+|[a-z]+);/gi,
    '$&color:light-dark($1,oklch(from $1 max(l,.78) c h));',
  );
}

/** Marks a label over an arrow, which math.css lowers. */
function withArrowLabels(mathml: string): string {
  return mathml.replace(/<(?:mover|munderover)(?=(?: accent="false")?><mo[^<>]*>[←-⇿⟵-⟿]<)/g, '$& class="math-arrow"');
}

export function touchUp(mathml: string): string {
  return withArrowLabels(mathml.includes('color:') ? withDarkColors(mathml) : mathml);
}
