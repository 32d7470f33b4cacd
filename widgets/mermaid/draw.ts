// Mermaid's own minified build bundles in two thirds of the time that its source takes.
import mermaid from 'mermaid/dist/mermaid.esm.min.mjs';

/** The size of text in Mermaid's drawings, and the share of the slide's text size at which it is shown. */
const FONT_PIXELS = 16;
const FONT_SHARE = 0.9;

const LIGHT = { mainBkg: '#eef3fc', nodeBorder: '#2457c5', lineColor: '#556074', edgeLabelBackground: '#f3f5f9' };
const DARK = { mainBkg: '#1f2b45', nodeBorder: '#8ab2ff', lineColor: '#a6b0c2', edgeLabelBackground: '#1c2230' };

let queue: Promise<unknown> = Promise.resolve();

/** A place to measure text in. The diagram's own may be scaled or hidden, and the print view hides the body's children. */
function makeBench(): HTMLElement {
  const bench = document.createElement('div');
  bench.style.cssText = 'display:block!important;position:fixed;top:0;left:0;width:900px;opacity:0;z-index:-1';
  bench.dir = 'ltr';
  bench.inert = true;
  return document.body.appendChild(bench);
}

async function drawNow(id: string, source: string, fontFamily: string, isDark: boolean): Promise<Element> {
  // Boxes are sized to their text, so the font must be there first.
  await document.fonts.load(`${FONT_PIXELS}px ${fontFamily}`, source).catch(() => []);
  mermaid.initialize({
    startOnLoad: false,
    securityLevel: 'strict',
    suppressErrorRendering: true,
    theme: isDark ? 'redux-dark-color' : 'redux-color',
    fontFamily,
    themeVariables: { fontFamily, fontSize: `${FONT_PIXELS}px`, ...(isDark ? DARK : LIGHT) },
  });
  const bench = makeBench();
  const { svg } = await mermaid.render(id, source, bench).finally(() => bench.remove());
  const picture = document.createElement('div');
  picture.innerHTML = svg;
  const drawing = picture.querySelector('svg') as SVGSVGElement;
  drawing.removeAttribute('height');
  drawing.style.maxWidth = '';
  picture.style.width = `${(drawing.viewBox.baseVal.width / FONT_PIXELS) * FONT_SHARE}em`;
  return picture;
}

/** Mermaid's settings are global, so diagrams are drawn one at a time. */
export function draw(...request: Parameters<typeof drawNow>): Promise<Element> {
  const drawn = queue.then(() => drawNow(...request));
  queue = drawn.catch(() => undefined);
  return drawn;
}
