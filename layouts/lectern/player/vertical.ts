/** Makes a slide of each block of a `vertical` slide, so that every view can treat them all alike. */
export function splitVertical(slide: HTMLElement): HTMLElement[] {
  if (!slide.dataset.layout) return [slide];
  const blocks = [...slide.querySelectorAll('.subslide')];
  if (blocks.length === 0) return [slide];
  for (const block of blocks) block.remove();
  const parts = [slide];
  const blank = slide.cloneNode();
  const footnotes = slide.querySelector(':scope > .footnotes');
  for (const block of blocks) {
    const takesFirstPlace = block === blocks[0] && !slide.querySelector('hgroup *, article *');
    const part = takesFirstPlace ? slide : (blank.cloneNode() as HTMLElement);
    if (takesFirstPlace) {
      for (const empty of slide.querySelectorAll(':scope > :is(hgroup, article)')) empty.remove();
      if (block.id) block.lastElementChild?.setAttribute('id', block.id);
    } else {
      parts.at(-1)?.after(part);
      part.dataset.part = String(parts.push(part));
      part.id = block.id || `${slide.id}.${parts.length}`;
      takeFootnotes(footnotes, block);
    }
    block.classList.remove('subslide');
    part.classList.add(...block.classList);
    part.prepend(...block.childNodes);
  }
  return parts;
}

function takeFootnotes(footnotes: Element | null, block: Element): void {
  const list = document.createElement('ol');
  for (const note of footnotes?.querySelectorAll<HTMLLIElement>('li[data-footnote]') ?? []) {
    note.value = Number(note.dataset.footnote);
    if (block.querySelector(`sup[data-footnote="${note.value}"]`)) list.append(note);
  }
  if (footnotes && list.firstChild) block.appendChild(footnotes.cloneNode()).appendChild(list);
}
