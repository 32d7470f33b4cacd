// Quarto's options that do nothing here. Each gets a notice where it was written.
import type { Report } from '../../../base/diagnostics.ts';
import { isOff, type Values } from '../../../base/values.ts';
import type { LinePass } from '../../source/dialect.ts';

/** What follows from each option's being ignored, and what to do about it. */
const UNSUPPORTED: Record<string, [effect: string, hint: string]> = {
  filters: ['no filter is run', 'Check the slides that rely on one.'],
  brand: ['its colours, fonts and logo are not used', 'Set them in a .scss theme, and with logo:.'],
  'code-fold': ['code is not folded', 'Put the code in <details>, or hide it with echo: false.'],
  'revealjs-plugins': ['no plugin is loaded', 'Check the slides that rely on one.'],
  chalkboard: ['there is no chalkboard', "Remove it. The key D gives the player's own pen."],
  multiplex: ["the audience's slides do not follow yours", 'Remove it.'],
  'template-partials': ["the title slide is Lectern's", 'Write a layout named title-slide.html.'],
};

export function tellOfOption(key: string, file: string, line: number, report: Report): void {
  const [effect, hint = ''] = UNSUPPORTED[key] ?? [];
  report.notice({ file, line }, `Quarto's "${key}" is not supported, so ${effect}.`, hint);
}

/** `settings` are those that `file` gives this deck. `readText` is called only if one of them is ignored. */
export function tellOfUnsupported(settings: Values, file: string, readText: () => string, report: Report): void {
  for (const key of Object.keys(UNSUPPORTED)) {
    if (settings[key] === undefined || isOff(settings[key])) continue;
    const lines = readText().split('\n');
    const hasKey = new RegExp(`(?:^|[\\s{,"'])${key}["']?\\s*:`);
    // A website's pages often have the same option, above that of its slides.
    const formatLine = lines.findIndex((line) => /(?:revealjs|beamer|pptx):/.test(line));
    const below = lines.findIndex((line, index) => index >= formatLine && hasKey.test(line));
    const index = below < 0 ? lines.findIndex((line) => hasKey.test(line)) : below;
    tellOfOption(key, file, Math.max(0, index) + 1, report);
  }
}

/** One notice for the first chunk that asks for `#| code-fold: true`. */
export const tellOfFoldedChunks: LinePass = (lines, { report }) => {
  const { place } = lines.find(({ text, isCode }) => isCode && /^\s*#\| code-fold: *true/.test(text)) ?? {};
  if (place) tellOfOption('code-fold', place.file, place.line, report);
  return lines;
};
