// reveal.js takes every <section> within a slide for a vertical slide, and shows nothing else of that slide.

function isBlank(node: Node): boolean {
  if (!(node instanceof Element)) return node instanceof Comment || !node.textContent?.trim();
  return node.matches('script, style, link') || (node.matches('article') && [...node.childNodes].every(isBlank));
}

function toDiv(section: Element): void {
  const div = document.createElement('div');
  for (const { name, value } of section.attributes) div.setAttribute(name, value);
  div.append(...section.childNodes);
  section.replaceWith(div);
}

/** Each footnote goes to the vertical slide that cites it. */
function shareFootnotes(footnotes: Element, slides: HTMLElement[]): void {
  const notes = [...footnotes.querySelectorAll<HTMLLIElement>('li[data-footnote]')];
  for (const note of notes) note.value = Number(note.dataset.footnote);
  for (const slide of slides) {
    const cited = notes.filter(({ value }) => slide.querySelector(`sup[data-footnote="${value}"]`));
    if (cited.length === 0) continue;
    const copy = footnotes.cloneNode(true) as Element;
    copy.querySelector('ol')?.replaceChildren(...cited.map((note) => note.cloneNode(true)));
    slide.append(copy);
  }
}

/** The slides that a slide's root stands for: itself, or the vertical ones inside it. */
function unstack(root: HTMLElement): HTMLElement[] {
  // Vertical slides written by hand, as in reveal.js's own examples.
  if (root.querySelector(':scope > article > section ~ section'))
    root.append(...root.querySelectorAll(':scope > article > section'));
  for (const section of root.querySelectorAll(':scope > * section')) toDiv(section);
  const slides = [...root.querySelectorAll<HTMLElement>(':scope > section')];
  if (slides.length === 0) return [root];

  const notes = root.querySelector(':scope > .notes');
  const footnotes = root.querySelector(':scope > .footnotes');
  notes?.remove();
  footnotes?.remove();
  const loose = [...root.childNodes].filter(({ nodeName }) => nodeName !== 'SECTION');
  if (!loose.every(isBlank)) {
    const top = document.createElement('section');
    top.append(...loose);
    root.prepend(top);
    slides.unshift(top);
  }
  if (footnotes) shareFootnotes(footnotes, slides);
  for (const [index, slide] of slides.entries()) {
    // The default framework names them in the same way.
    if (index) slide.id ||= `${root.id}.${index + 1}`;
    slide.classList.remove('fragment');
    if (notes) slide.append(notes.cloneNode(true));
  }
  root.classList.add('stack');
  return slides;
}

/** Puts the slides in the shape that reveal.js needs, and returns those that can be shown, in order. */
export function arrangeSlides(container: Element): HTMLElement[] {
  return [...container.querySelectorAll<HTMLElement>(':scope > section')].flatMap(unstack);
}
