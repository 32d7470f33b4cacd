import type { OutgoingHttpHeaders } from 'node:http';
import type { Connect } from 'vite';
import { decodePath } from '../../base/urls.ts';
import type { Pages } from '../pages.ts';
import { PAGE_HEADER } from '../embed/use.ts';
import { gonePage } from './page.ts';

/** `/decks/intro/`, `/decks/intro.html` and `/decks/intro/index.html` are all `decks/intro`. */
const pathOf = (url: string): string => decodePath(url.replace(/\?.*/s, '')).replace(/^\/|(\/index)?\.html$|\/$/g, '');

/**
 * Some editors take a file away while they save it. Astro's own 404 page never reloads, so the URL of a deck that has
 * gone gets one that does. Astro has already taken the base off the URL.
 */
export function serveGoneDecks(pages: Pages): Connect.NextHandleFunction {
  return ({ url = '' }, response, next) => {
    if (!pages.isGone(pathOf(url))) return next();
    response.writeHead(404, { 'content-type': 'text/html; charset=utf-8' }).end(gonePage(pages.courses.version));
  };
}

/**
 * Astro's i18n gives the status 404 to a page whose URL lacks the locale that it wants, or has the one that it hides.
 * A build writes such a deck all the same, so `astro dev` must serve it.
 */
export const keepDecksFound: Connect.NextHandleFunction = (_request, response, next) => {
  const writeHead = response.writeHead.bind(response) as (status: number, ...rest: unknown[]) => typeof response;
  response.writeHead = (status: number, ...rest: unknown[]) => {
    const headers = Object(rest.at(-1)) as OutgoingHttpHeaders;
    if (status !== 404 || !(PAGE_HEADER in headers)) return writeHead(status, ...rest);
    const { location: _location, ...others } = headers;
    return writeHead(200, 'OK', others);
  };
  next();
};
