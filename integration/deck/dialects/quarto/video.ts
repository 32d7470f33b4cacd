import { writeTag } from '../../../base/html/tags.ts';

/** The id in `youtu.be/ID`, `youtube.com/watch?v=ID` or `youtube.com/embed/ID`. */
const YOUTUBE =
  /^(?:https?:)?\/\/(?:youtu\.be\/|(?:www\.|m\.)?youtube(-nocookie)?\.com\/(?:(?:embed|shorts|live)\/|watch\?(?:[^#]*&)?v=))([\w-]+)/;
/** The id in `vimeo.com/123`, and the key of an unlisted video after it. */
const VIMEO = /^(?:https?:)?\/\/(?:www\.)?vimeo\.com\/(\d+)(?:\/(\w+))?/;
const MEDIA_FILE = /\.(?:mp4|m4v|webm|og[gv]|mov|mkv|m3u8)(?:[?#]|$)/i;

function playerOf(url: string, start: string | undefined): string | undefined {
  const [, noCookie = '', youtube] = YOUTUBE.exec(url) ?? [];
  const seconds = start ?? /[?&](?:t|start)=(\d+)/.exec(url)?.[1];
  if (youtube) return `https://www.youtube${noCookie}.com/embed/${youtube}${seconds ? `?start=${seconds}` : ''}`;
  const [, vimeo, key] = VIMEO.exec(url) ?? [];
  if (vimeo)
    return `https://player.vimeo.com/video/${vimeo}${key ? `?h=${key}` : ''}${seconds ? `#t=${seconds}s` : ''}`;
  return /^(?:https?:)?\/\//.test(url) && !MEDIA_FILE.test(url) ? url : undefined;
}

/** The HTML of `{{< video URL width=400 start=30 title="Tides" >}}`: a file's own player, or that of its host. */
export function videoHtml(url: string, options: Map<string, string>): string {
  const start = options.get('start');
  const named = [...options].filter(([key]) => ['width', 'height', 'title', 'aria-label'].includes(key));
  const player = playerOf(url, start);
  const attributes = new Map([
    ['class', 'quarto-video'],
    ['src', player ?? (start ? `${url}#t=${start}` : url)],
    ...named,
  ]);
  if (!player) return `${writeTag('video', attributes.set('controls', '').set('preload', 'metadata'))}</video>`;
  attributes.set('title', options.get('title') ?? url).set('allow', 'fullscreen; encrypted-media; picture-in-picture');
  return `${writeTag('iframe', attributes)}</iframe>`;
}
