// Starts each widget's `module` for an element of it when that element is near the viewport.
import type { MountRequest } from './mount.ts';

type Island = { default?: (element: Element, params: unknown) => unknown };

/** Chromium crashes on importing a `data:` URL of several megabytes, which a onefile deck may hold. */
async function importable(url: string): Promise<string> {
  return url.length < 1_000_000 ? url : URL.createObjectURL(await (await fetch(url)).blob());
}

const notes = [...document.querySelectorAll('script[data-island]')];

for (const [selector, url] of notes.map((note) => JSON.parse(note.textContent) as [string, string])) {
  // Kept on the element, because this script may be on a page twice.
  const started = Symbol.for(`lectern:${selector}`);
  let address: Promise<string> | undefined;
  const mount = async (element: Element): Promise<unknown> => {
    const json = element.querySelector(':scope > script[data-params]')?.textContent;
    const island = (await import(/* @vite-ignore */ await (address ??= importable(url)))) as Island;
    return island.default?.(element, JSON.parse(json ?? '{}'));
  };
  const start = (element: Element): Promise<unknown> => {
    observer.unobserve(element);
    return ((element as Element & Record<symbol, Promise<unknown>>)[started] ??= mount(element).catch((error) => {
      // `lectern check` reads this to name the slide.
      element.setAttribute('data-failed', error?.message ?? error);
      reportError(error);
    }));
  };
  const observer = new IntersectionObserver(
    (entries) => entries.forEach(({ isIntersecting, target }) => isIntersecting && start(target)),
    { rootMargin: '200px' },
  );
  for (const element of document.querySelectorAll(selector)) observer.observe(element);
  document.addEventListener('lectern:mount', (event) => {
    const { root, pending } = (event as CustomEvent<MountRequest>).detail;
    for (const element of [root, ...root.querySelectorAll(selector)])
      if (element.matches(selector)) pending.push(start(element));
  });
}
