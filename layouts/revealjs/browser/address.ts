// `#3` and `#some-id` mean what they do in the default framework. reveal.js's own `#/2/1` also works.

const numbered = (number: number): HTMLElement | null => document.querySelector(`[data-slide-num="${number}"]`);

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The element that the URL's hash names. */
export function targetOfHash(): HTMLElement | null {
  const name = decoded(location.hash.slice(1));
  const indices = /^\/(\d+)(?:\/(\d+))?/.exec(name);
  if (indices) {
    const root = document.querySelectorAll<HTMLElement>('.slides > section')[Number(indices[1])];
    return root?.querySelectorAll('section')[Number(indices[2] ?? 0)] ?? root ?? null;
  }
  return (/^\d+$/.test(name) && numbered(Number(name))) || document.getElementById(name.replace(/^\/([^/]*).*/, '$1'));
}

/** reveal.js follows a link on a slide by itself, and would read `#3` as an index of its own. */
export function nameNumberedLinks(root: Element): void {
  for (const link of root.querySelectorAll<HTMLAnchorElement>('a[href^="#"]')) {
    const slide = /^#\d+$/.test(link.hash) && numbered(Number(link.hash.slice(1)));
    if (slide) link.setAttribute('href', `#${encodeURIComponent(slide.id)}`);
  }
}

/** The slide that shows an element. For a stack, that is its first. */
export function slideOf(target: Element | null): HTMLElement | null {
  return (
    target?.closest<HTMLElement>('section.deck-slide') ??
    target?.querySelector<HTMLElement>('section.deck-slide') ??
    null
  );
}

export function hashOf(slide: HTMLElement): string {
  const root = slide.closest('[data-slide-num]') as HTMLElement;
  return `#${slide === slideOf(root) ? root.dataset.slideNum : encodeURIComponent(slide.id)}`;
}
