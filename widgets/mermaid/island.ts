import { word } from 'astro-lectern/browser';
import { draw } from './draw.ts';

/** Judged by the text, so that it holds for any theme, framework or slide background. */
function isOnDark(element: Element): boolean {
  const pixel = document.createElement('canvas').getContext('2d') as CanvasRenderingContext2D;
  pixel.fillStyle = getComputedStyle(element).color;
  pixel.fillRect(0, 0, 1, 1);
  const [red = 0, green = 0, blue = 0] = pixel.getImageData(0, 0, 1, 1).data;
  return 0.3 * red + 0.6 * green + 0.1 * blue > 140;
}

function showError(code: Element, error: unknown): void {
  const message = document.createElement('p');
  message.className = 'diagram-error';
  message.textContent = `${word('This diagram cannot be drawn.')} ${error instanceof Error ? error.message : String(error)}`;
  code.after(message);
}

export default async function diagram(element: HTMLElement): Promise<void> {
  const code = element.querySelector('pre');
  if (!code) return;
  const { fontFamily } = getComputedStyle(element);
  const drawIn = (tone: 'light' | 'dark'): Promise<Element> =>
    draw(`${element.id}_${tone}`, code.textContent, fontFamily, tone === 'dark');

  let light: Element;
  try {
    // Printing cannot wait for a drawing, so the light one is always made.
    light = await drawIn('light');
  } catch (error) {
    return showError(code, error);
  }
  let dark: Element | undefined;
  let drawingDark: Promise<Element> | undefined;
  let shown: Element = code;
  const update = async (): Promise<void> => {
    if (isOnDark(element)) dark ??= await (drawingDark ??= drawIn('dark'));
    const wanted = (isOnDark(element) && dark) || light;
    if (wanted !== shown) shown.replaceWith((shown = wanted));
  };
  await update();

  for (const query of ['print', '(prefers-color-scheme: dark)']) matchMedia(query).addEventListener('change', update);
  new MutationObserver(update).observe(document.documentElement, {
    attributeFilter: ['class', 'data-theme', 'data-view'],
  });
}
