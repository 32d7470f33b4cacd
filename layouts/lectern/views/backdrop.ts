// A slide's background picture, video or page.
import { element } from 'astro-lectern/browser';
import { view } from '../player/slides.ts';
import { luminanceOf, MIDDLE } from '../player/tone.ts';
import css from './backdrop.css?inline';
import { addViewStyle } from './style.ts';

/** Sets the text light or dark by the mean colour of what is behind it. */
function matchPicture(slide: HTMLElement, picture: CanvasImageSource): void {
  const canvas = element('canvas', { width: 1, height: 1 }).getContext('2d') as CanvasRenderingContext2D;
  canvas.imageSmoothingQuality = 'high';
  canvas.drawImage(picture, 0, 0, 1, 1);
  const [red, green, blue, alpha = 0] = canvas.getImageData(0, 0, 1, 1).data;
  if (alpha > 200 && !slide.matches('.dark, .inverse'))
    slide.dataset.tone ??= luminanceOf(`rgb(${red}, ${green}, ${blue})`) < MIDDLE ? 'dark' : 'light';
}

/** As in reveal.js, the attribute needs no value. */
const isOn = (value: string | undefined): boolean => value !== undefined && !/^(false|no|off)$/i.test(value);

/** `a.webm, a.mp4` offers one video in two formats. A `data:` URL has a comma of its own. */
function videoOf({
  backgroundVideo = '',
  backgroundVideoLoop,
  backgroundVideoMuted,
  backgroundSize,
}: DOMStringMap): HTMLVideoElement {
  const sources = backgroundVideo.split(/(?<!;base64),/).map((src) => element('source', { src: src.trim() }));
  const muted = isOn(backgroundVideoMuted) || view() === 'read';
  const video = element(
    'video',
    { loop: isOn(backgroundVideoLoop), muted, playsInline: true, preload: 'auto' },
    ...sources,
  );
  video.dataset.autoplay = '';
  video.style.objectFit = backgroundSize === 'contain' ? 'contain' : 'cover';
  return video;
}

function frameOf({ backgroundIframe, backgroundInteractive }: DOMStringMap): HTMLIFrameElement {
  const frame = element('iframe', { title: backgroundIframe, allow: 'autoplay', inert: !isOn(backgroundInteractive) });
  // On screen, the player loads it when it shows.
  frame.setAttribute(/print|handout/.test(view() ?? '') ? 'src' : 'data-src', backgroundIframe ?? '');
  return frame;
}

const settled = (media: Element, type: string): Promise<unknown> =>
  new Promise((resolve) => {
    media.addEventListener(type, resolve);
    (media.lastElementChild ?? media).addEventListener('error', resolve);
  });

/** Rejects if the picture is from another host. That cannot be read, and keeps the theme's text. */
export async function addBackdrop(slide: HTMLElement): Promise<void> {
  const { dataset } = slide;
  const layer = dataset.backgroundVideo ? videoOf(dataset) : dataset.backgroundIframe && frameOf(dataset);
  if (layer) {
    layer.style.opacity = dataset.backgroundOpacity ?? '';
    slide.append(layer);
    // The change of class tells the player that there is something new to play.
    layer.className = 'lectern-backdrop';
  }
  if (layer instanceof HTMLVideoElement) {
    await settled(layer, 'loadeddata');
    if (Number(dataset.backgroundOpacity ?? 1) > 0.5) matchPicture(slide, layer);
  } else if (dataset.backgroundImage) {
    const picture = element('img', { src: dataset.backgroundImage });
    await settled(picture, 'load');
    matchPicture(slide, picture);
  }
}

addViewStyle(css);
