import { openSite, renderEntry } from '../../../support/deck.ts';
import type { Files } from '../../../support/files.ts';

/** Renders `body` as course/slides/talk.deck.qmd. The paths of `files` start at course/, and messages at slides/. */
export async function renderQuarto(body: string, files: Files = {}, options = {}) {
  const inCourse = Object.entries({ 'slides/talk.deck.qmd': body, ...files }).map(([path, text]) => [
    `course/${path}`,
    text,
  ]);
  const page = await renderEntry(openSite(Object.fromEntries(inCourse), options));
  const sheets = [...page.document.querySelectorAll('link[rel="stylesheet"]')];
  return {
    ...page,
    messages: page.messages.map((message) => message.replace('course/slides/', '')),
    /** The text of all its stylesheets. */
    css: () => sheets.map((link) => page.asset(link.getAttribute('href'))).join('\n'),
  };
}
