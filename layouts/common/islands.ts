// Starts each widget's `module` for an element of it when that element is near the viewport.
import type { MountRequest } from './mount.ts';

type Island = { default?: (element: Element, params: unknown) => unknown };

const notes = [...document.querySelectorAll('script[data-island]')];

for (const [selector, url] of notes.map((note) => JSON.parse(note.textContent) as [string, string])) {
  const started = new Map<Element, Promise<unknown>>();
  const mount = async (element: Element): Promise<unknown> => {
    const json = element.querySelector(':scope > script[data-params]')?.textContent;
    const island = (await import(/* @vite-ignore */ url)) as Island;
    return island.default?.(element, JSON.parse(json ?? '{}'));
  };
  const start = (element: Element): Promise<unknown> => {
    observer.unobserve(element);
    const mounted = started.get(element) ?? mount(element).catch(reportError);
    started.set(element, mounted);
    return mounted;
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
