/** Resolves when the background's picture or video, if any, has loaded. */
export async function paintBackground(slide: HTMLElement): Promise<void> {
  const { style, dataset } = slide;
  for (const name of ['Color', 'Size', 'Position', 'Repeat'] as const) {
    style[`background${name}`] ||= dataset[`background${name}`] ?? '';
  }
  const url = dataset.backgroundImage;
  const image = url ? `url(${JSON.stringify(url)})` : dataset.backgroundGradient;
  if (image) style.backgroundImage = image;
  if (url || dataset.backgroundVideo || dataset.backgroundIframe)
    await import('../views/backdrop.ts').then(({ addBackdrop }) => addBackdrop(slide)).catch(() => {});
}
