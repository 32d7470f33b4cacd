import { mountIslands } from '../mount.ts';

/** A picture or frame on a host that never answers must not hold up the rest. */
const PATIENCE_MS = 20_000;

function loaded(media: HTMLImageElement | HTMLIFrameElement): Promise<unknown> | undefined {
  const isPending = 'complete' in media ? !media.complete : media.loading === 'lazy' && /^(http|data)/.test(media.src);
  media.loading = 'eager';
  if (!isPending) return undefined;
  return new Promise((resolve) => {
    for (const type of ['load', 'error']) media.addEventListener(type, resolve);
  });
}

/** Resolves when the islands, pictures, frames and fonts in `root` are there. */
export async function loadEverything(root: HTMLElement, others: Promise<unknown>[]): Promise<void> {
  const media = [...root.querySelectorAll<HTMLImageElement | HTMLIFrameElement>('img, iframe')].map(loaded);
  await mountIslands(root);
  await Promise.race([
    Promise.allSettled([...media, ...others]),
    new Promise((resolve) => setTimeout(resolve, PATIENCE_MS)),
  ]);
  // Fonts are asked for only once the text is laid out.
  root.getBoundingClientRect();
  await document.fonts.ready;
}
