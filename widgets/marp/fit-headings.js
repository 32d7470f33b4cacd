// `# <!-- fit --> Title` is as large as the slide's width allows.
for (const heading of document.querySelectorAll('.marp-fit')) {
  const line = document.createElement('span');
  line.append(...heading.childNodes);
  heading.append(line);
  const fit = () => {
    line.style.fontSize = '';
    if (!line.offsetWidth) return;
    // One short word must not grow taller than the slide.
    const scale = Math.min((heading.clientWidth - 2) / line.offsetWidth, 520 / line.offsetHeight);
    line.style.fontSize = `${scale}em`;
    // Spacing between letters does not grow with them, so the first guess is a little off.
    if (line.offsetHeight < 500) line.style.fontSize = `${(scale * (heading.clientWidth - 2)) / line.offsetWidth}em`;
  };
  new ResizeObserver(() => requestAnimationFrame(fit)).observe(heading);
  document.fonts.addEventListener('loadingdone', fit);
}
