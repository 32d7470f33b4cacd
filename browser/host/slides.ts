/** Makes each block of a `&vertical` slide a slide that follows it, since these libraries have one direction. */
function unstack(stack: HTMLElement): HTMLElement[] {
  const blocks = [...stack.querySelectorAll<HTMLElement>('.subslide')];
  const parts = blocks.map((block, index) => {
    const part = stack.cloneNode() as HTMLElement;
    part.id = block.id || `${stack.id}-part-${index + 1}`;
    part.classList.add(...block.classList);
    part.append(...block.childNodes);
    block.remove();
    return part;
  });
  stack.after(...parts);
  const [first] = parts;
  if (!first || stack.querySelector(':scope > hgroup, :scope > article > *')) return [stack, ...parts];

  // A stack with nothing of its own would be an empty slide.
  first.append(...stack.querySelectorAll(':scope > :not(article)'));
  if (!blocks[0]?.id) first.id = stack.id;
  stack.remove();
  return parts;
}

function paintBackground({ dataset, style }: HTMLElement): void {
  const picture = dataset.backgroundImage && `url(${JSON.stringify(dataset.backgroundImage)})`;
  const properties = {
    'background-color': dataset.backgroundColor,
    'background-image': picture ?? dataset.backgroundGradient,
    'background-size': dataset.backgroundSize,
    'background-position': dataset.backgroundPosition,
    'background-repeat': dataset.backgroundRepeat,
  };
  for (const [name, value] of Object.entries(properties)) if (value) style.setProperty(name, value);
}

/** The page's slides in order, with their backgrounds. */
export function prepareSlides(): HTMLElement[] {
  const slides = [...document.querySelectorAll<HTMLElement>('[data-slide-num]')].flatMap(unstack);
  slides.forEach(paintBackground);
  return slides;
}

/** The slide that the URL names: by `#3`, by its id, or by the id of something on it. */
export function slideAtHash(slides: HTMLElement[]): HTMLElement | undefined {
  const written = location.hash.replace(/^#\/?/, '');
  let name = written;
  try {
    name = decodeURIComponent(written);
  } catch {
    // A stray % is part of the id.
  }
  const target = document.getElementById(name);
  return slides.find((slide) => (target ? slide.contains(target) : slide.dataset.slideNum === name));
}
