/** The mean luminance of the opaque `rgb()` colours in some CSS, or NaN if it has none. */
export function luminanceOf(css: string): number {
  const linear = (channel?: string): number => ((Number(channel) / 255 + 0.055) / 1.055) ** 2.4;
  const colors = [...css.matchAll(/rgb\((\d+), (\d+), (\d+)\)/g)];
  const total = colors.reduce(
    (sum, [, r, g, b]) => sum + 0.2126 * linear(r) + 0.7152 * linear(g) + 0.0722 * linear(b),
    0,
  );
  return total / colors.length;
}

/** At this luminance, black and white text have the same contrast. */
export const MIDDLE = 0.18;

/** Turns the text light or dark where a gradient or the user's CSS would leave it unreadable. */
export function matchTone(slide: HTMLElement): void {
  if (slide.dataset.tone) return;
  const { backgroundImage, backgroundColor, color } = getComputedStyle(slide);
  const behind = luminanceOf(backgroundImage) || luminanceOf(backgroundColor);
  if ((behind - MIDDLE) * (luminanceOf(color) - MIDDLE) > 0) slide.dataset.tone = behind < MIDDLE ? 'dark' : 'light';
}
