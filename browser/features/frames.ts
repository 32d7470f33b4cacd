// Another page cannot be told to be quiet, so it is loaded only while it shows.

const SOURCES = ['src', 'srcdoc', 'data', 'data-src'];
/** `plot.svg`, `paper.pdf#page=2` or `data:image/png;…` */
const STILL_FILE = /\.(svg|pdf|png|jpe?g|txt)([?#]|$)|^data:(image|application\/pdf)/i;
/** Markup that could make a sound, or load something that does. */
const MAY_SOUND = /audio|video|speech|frame|embed|object|import|<script[^>]*\ssrc/i;
/** Nothing is typed into these, as in `https://www.youtube-nocookie.com/embed/…`. */
export const VIDEO_PLAYER =
  /^https?:\/\/[^/]*\b(youtube|vimeo|dailymotion|bilibili|loom|wistia|panopto|kaltura|ted)\b|\.(mp[34]|webm)([?#]|$)/;

/** The attributes that were taken from each frame that is unloaded. */
const unloaded = new Map<Element, [string, string][]>();

/** A frame that is put back into the page starts afresh, and unlike a change of `src` adds nothing to the history. */
const restart = (frame: Element): unknown => frame.parentNode?.insertBefore(frame, frame.nextSibling);

/** A page of this site that has loaded can be read, and stays as it is if it is plainly silent. */
function isSilent(frame: Element): boolean {
  if (frame.matches('.rChart, [data-preload], [data-ignore]')) return true;
  if (STILL_FILE.test(frame.getAttribute('src') ?? frame.getAttribute('data') ?? '')) return true;
  const page = (frame as HTMLIFrameElement).contentDocument;
  return (
    page?.readyState === 'complete' && page.URL !== 'about:blank' && !MAY_SOUND.test(page.documentElement.outerHTML)
  );
}

export function unload(frame: Element): void {
  const names = SOURCES.filter((name) => frame.hasAttribute(name));
  if (names.length === 0 || isSilent(frame)) return;
  unloaded.set(
    frame,
    names.map((name) => [name.replace('data-', ''), frame.getAttribute(name) ?? '']),
  );
  for (const name of names) frame.removeAttribute(name);
  restart(frame);
}

export function load(frame: Element): void {
  if (frame.matches('[data-src]:not([src])')) unload(frame);
  const attributes = unloaded.get(frame);
  if (!attributes) return;
  unloaded.delete(frame);
  const { parentNode, nextSibling } = frame;
  frame.remove();
  for (const [name, value] of attributes) frame.setAttribute(name, value);
  if (frame instanceof HTMLIFrameElement && frame.matches('[data-autoplay]') && VIDEO_PLAYER.test(frame.src)) {
    const url = new URL(frame.src);
    url.searchParams.set('autoplay', '1');
    frame.src = url.href;
    frame.allow ||= 'autoplay';
  }
  parentNode?.insertBefore(frame, nextSibling);
}
