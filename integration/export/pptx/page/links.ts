import type { Link } from '../model.ts';

const withoutEnding = (path: string): string => path.replace(/(\/index\.html|\.html|\/)$/, '');

function slideAt(hash: string): number | undefined {
  const slides = [...document.querySelectorAll<HTMLElement>('.paper-slide')];
  const written = hash.replace(/^#\/?/, '');
  if (!written) return 0;
  const id = new URLSearchParams(`id=${written.replace(/[+&]/g, encodeURIComponent)}`).get('id') ?? '';
  const target = document.getElementById(id);
  const index = slides.findIndex((slide) =>
    target ? slide.contains(target) : slide.dataset.slideNum === String(parseInt(id)),
  );
  return index < 0 ? undefined : index;
}

export function linkTo(href: string | null | undefined): Link | undefined {
  const url = typeof href === 'string' ? URL.parse(href, document.baseURI) : null;
  if (!url || ['javascript:', 'data:', 'blob:', 'about:'].includes(url.protocol)) return undefined;
  const isHere = url.origin === location.origin && withoutEnding(url.pathname) === withoutEnding(location.pathname);
  return isHere ? slideAt(url.hash) : url.href;
}

/** Where a click on an element leads. */
export const linkOf = (element: Element): Link | undefined => linkTo(element.closest('a[href]')?.getAttribute('href'));
