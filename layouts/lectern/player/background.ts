/** The mean luminance of the opaque `rgb()` colours in some CSS, or NaN if it has none. */
function luminanceOf(css: string): number {
  const linear = (channel?: string): number => ((Number(channel) / 255 + 0.055) / 1.055) ** 2.4;
  const colors = [...css.matchAll(/rgb\((\d+), (\d+), (\d+)\)/g)];
  const total = colors.reduce(
    (sum, [, r, g, b]) => sum + 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b),
    0,
  );
  return total / colors.length;
}

/** At this luminance, black and white text have the same contrast. */
const MIDDLE = 0.18;

/** Turns the text light or dark where a gradient or the user's CSS would leave it unreadable. */
export function matchTone(slide: HTMLElement): void {
  if (slide.dataset.tone) return;
  const { backgroundImage, backgroundColor, color } = getComputedStyle(slide);
  const behind = luminanceOf(backgroundImage) || luminanceOf(backgroundColor);
  if ((behind - MIDDLE) * (luminanceOf(color) - MIDDLE) > 0) slide.dataset.tone = behind < MIDDLE ? 'dark' : 'light';
}

async function matchPicture(slide: HTMLElement, url: string): Promise<void> {
  const picture = new Image();
  picture.src = url;
  await new Promise((resolve) => (picture.onload = picture.onerror = resolve));
  const canvas = new OffscreenCanvas(1, 1).getContext('2d') as OffscreenCanvasRenderingContext2D;
  canvas.imageSmoothingQuality = 'high';
  canvas.drawImage(picture, 0, 0, 1, 1);
  const [red, green, blue, alpha = 0] = canvas.getImageData(0, 0, 1, 1).data;
  if (alpha > 200 && !slide.matches('.dark, .inverse'))
    slide.dataset.tone ??= luminanceOf(`rgb(${red}, ${green}, ${blue})`) < MIDDLE ? 'dark' : 'light';
}

/** Resolves when the background's picture, if any, has loaded. */
export async function paintBackground(slide: HTMLElement): Promise<void> {
  const { style, dataset } = slide;
  for (const name of ['Color', 'Size', 'Position', 'Repeat'] as const) {
    style[`background${name}`] ||= dataset[`background${name}`] ?? '';
  }
  const url = dataset.backgroundImage;
  const image = url ? `url(${JSON.stringify(url)})` : dataset.backgroundGradient;
  if (image) style.backgroundImage = image;
  // A picture from another host cannot be read, and keeps the theme's text.
  if (url) await matchPicture(slide, url).catch(() => {});
}
