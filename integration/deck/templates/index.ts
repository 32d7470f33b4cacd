// Templates. In: a slide's payload, which payload.ts makes from its tokens, and the layouts that the deck can see.
// Out: the slide as one HTML element, still holding placeholders for its widget calls.
import type { Report } from '../../base/diagnostics.ts';
import { isBuiltIn } from '../../base/project.ts';
import type { Values } from '../../base/values.ts';
import type { Layout, Layouts, Rendered } from './layouts.ts';
import type { Placement, SlideDraft } from './payload.ts';
import { normalizeSlide, writeSlideRoot } from './slide-root.ts';
import type { WidgetCalls } from '../markdown/widget-calls.ts';
import { mayHoldNotes, takeUnplacedNotes } from './notes.ts';

export interface LayoutContext {
  calls: WidgetCalls;
  report: Report;
  layouts: Layouts;
  /** `page`, `site` and `deck`. */
  scope: Values;
  /** The layout of a slide that names none. */
  defaultLayout: string;
  /** The element that the framework needs as a slide's root, if any. */
  slideTag: string;
  keepsNotes: boolean;
}

function chooseLayout(
  { properties, place }: SlideDraft,
  { layouts, defaultLayout, report }: LayoutContext,
): [string, Layout] {
  const name = properties.layout ?? defaultLayout;
  const layout = layouts.get(name);
  if (layout) return [name, layout];
  report.warn(place, `There is no layout "${name}", so this slide has the default one.`, layouts.hint(name));
  return ['slide', layouts.get('slide') as Layout];
}

const asHtml = (placements: Placement[]): string =>
  placements.map(({ html, marker, label }) => (label ? `<div class="block">${html}</div>` : html) + marker).join('');

/** Puts a slide through its layout. Whatever the layout leaves out is shown after the content. */
export function layOutSlide(draft: SlideDraft, context: LayoutContext): Rendered {
  const { calls, report, layouts, scope } = context;
  const [name, layout] = chooseLayout(draft, context);
  const render = (addition: string): Rendered => {
    const { content, html } = draft.payload;
    const slide = addition ? { ...draft.payload, content: content + addition, html: html + addition } : draft.payload;
    return layouts.render(layout, slide, scope, { slide });
  };
  const unplacedIn = (html: string): Placement[] => {
    const markers = calls.foundIn(html);
    return draft.placements.filter(({ marker }) => !markers.has(marker));
  };

  let rendered = render('');
  const leftOut = unplacedIn(rendered.html);
  takeUnplacedNotes(draft, leftOut, context.keepsNotes);
  const unplaced = leftOut.length ? unplacedIn(rendered.html) : leftOut;
  for (const { label, place } of name === (draft.properties.layout ?? name) ? unplaced : []) {
    const hint = label
      ? 'Choose a layout that has it, such as &twocol for left and right, or remove the *** line.'
      : 'Add {{{ slide.content }}} to the layout.';
    report.warn(
      place,
      `${label ?? 'The content'} has no place in the layout "${name}", so it is shown at the end.`,
      hint,
    );
  }
  if (name === 'slide' && draft.data) rendered = render(draft.data + asHtml(unplaced));
  else if (unplaced.length) rendered = render(asHtml(unplaced));

  const { notes, footnotes } = draft;
  const extras =
    asHtml(unplacedIn(rendered.html)) + footnotes + (notes && !rendered.html.includes(notes.marker) ? notes.html : '');
  const isKnownGood = [...rendered.files].every(isBuiltIn) && !mayHoldNotes(rendered.html, context.keepsNotes);
  const html = isKnownGood
    ? rendered.html
    : normalizeSlide(rendered.html, context.slideTag, context.keepsNotes, draft.place);
  return { html: writeSlideRoot(html, draft, name, extras), files: rendered.files };
}
