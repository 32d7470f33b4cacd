import { asText, escapeHtml, type Values, type WidgetContext } from 'astro-lectern/widget';

/** The frame of a picture layout on a slide with no block called `picture`. Captures the side. */
const EMPTY_FRAME = /<div class="layout-picture" data-side="(\w+)"><\/div>/;
/** `<img src="a.png">`, with the link and the paragraph around it if it has those to itself. */
const PICTURE = /<p>\s*(<a\b[^<>]*><img\b[^<>]*><\/a>|<img\b[^<>]*>)\s*<\/p>|<img\b[^<>]*>/;
/** A photograph may be cropped to fill its frame. Any other picture may be a plot, which must be seen whole. */
const PHOTOGRAPH = /\bsrc="[^"]*\.(?:jpe?g|webp|avif)\b/i;
const EMPTY_AGENDA = '<ol class="layout-agenda"></ol>';

/** Moves the slide's first picture into the frame, unless `picture:` or `image:` names one. */
function fillFrame(html: string, slide: Values, { warn }: WidgetContext): string {
  const frame = EMPTY_FRAME.exec(html);
  if (!frame) return html;
  const [empty, side] = frame;
  const before = html.slice(0, frame.index);
  let after = html.slice(frame.index + empty.length);
  let picture = '';
  const path = asText(slide.picture ?? slide.image);
  if (path) picture = `<img src="${escapeHtml(path)}" alt="${escapeHtml(asText(slide.alt))}">`;
  // Only the content is searched, since the notes follow it.
  else if (PICTURE.test(asText(slide.content))) {
    after = after.replace(PICTURE, (whole, alone?: string) => {
      picture = alone ?? whole;
      return '';
    });
  } else {
    warn(`The layout "picture-${side}" has no picture to show.`, 'Add one to the slide: ![What it shows](photo.jpg)');
  }
  const crops = side === 'full' || PHOTOGRAPH.test(picture) ? ' data-crops' : '';
  return `${before}<div class="layout-picture" data-side="${side}"${crops}>${picture}</div>${after}`;
}

/** A longer number is set smaller, so that it keeps to one line. */
function measureNumber(html: string, slide: Values, { warn }: WidgetContext): string {
  if (!html.includes('<div class="layout-number">')) return html;
  if (!slide.header) warn('The layout "big-number" has no number to show.', 'Write it as the heading: ## 68%');
  const { length } = asText(slide.title);
  const size = length > 11 ? 'longest' : length > 7 ? 'long' : 'short';
  return html.replace('<div class="layout-number">', `<div class="layout-number" data-length="${size}">`);
}

export function transform(html: string, slide: Values, context: WidgetContext): string {
  if (html.includes(EMPTY_AGENDA)) {
    context.warn(
      'This agenda is empty, since the deck has no section slides.',
      'Start each section with "--- .segue" and a heading.',
    );
  }
  return measureNumber(fillFrame(html, slide, context), slide, context);
}
