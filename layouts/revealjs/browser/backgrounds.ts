/** The states that reveal.js once drew as a wash over the theme. Slidify added those named after colours. */
const WASHES = new Map([
  ['soothe', '#32c85a'],
  ['alert', '#c8321e'],
]);

const BACKGROUND = /^(background|tone)/;
const hasBackground = ({ dataset }: HTMLElement): boolean => Object.keys(dataset).some((key) => BACKGROUND.test(key));

function paintState({ dataset, classList }: HTMLElement): void {
  const states = dataset.state?.split(' ') ?? [];
  const wash = states.map((state) => WASHES.get(state) ?? state).find((color) => CSS.supports('color', color));
  if (wash) dataset.backgroundColor = `color-mix(in srgb, ${wash} 25%, var(--r-background-color))`;
  // The class is how a deck asks the default framework for a dark slide.
  if (states.includes('blackout') || classList.contains('dark'))
    Object.assign(dataset, { backgroundColor: '#111', tone: 'dark' });
}

/** Gives a slide the background of its `ds:` state, or else that of its stack. */
export function settleBackground(slide: HTMLElement): void {
  if (!hasBackground(slide)) paintState(slide);
  const stack = slide.parentElement?.closest('section');
  if (!stack || hasBackground(slide)) return;
  if (!hasBackground(stack)) paintState(stack);
  Object.assign(
    slide.dataset,
    Object.fromEntries(Object.entries(stack.dataset).filter(([key]) => BACKGROUND.test(key))),
  );
}

/** Draws a background on the slide itself, for the views in which reveal.js does not run. */
export function drawBackground({ dataset, style }: HTMLElement): void {
  const { backgroundColor, backgroundGradient, backgroundImage, backgroundSize, backgroundPosition } = dataset;
  if (backgroundColor) style.background = backgroundColor;
  const image = backgroundImage ? `url(${JSON.stringify(backgroundImage)})` : backgroundGradient;
  if (!image) return;
  style.backgroundImage = image;
  style.backgroundSize = backgroundSize ?? 'cover';
  style.backgroundPosition = backgroundPosition ?? 'center';
  style.backgroundRepeat = dataset.backgroundRepeat ?? 'no-repeat';
}
