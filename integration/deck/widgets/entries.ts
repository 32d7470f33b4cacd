import { extname, join } from 'node:path';
import { PACKAGE_FOLDER } from '../../base/project.ts';

const EXTENSION = extname(import.meta.filename);

/** The files of this copy of Lectern that widgets import by name. `exports` in package.json names only compiled ones. */
export const ENTRIES = new Map([
  ['astro-lectern/widget', join(PACKAGE_FOLDER, 'integration', `widget${EXTENSION}`)],
  ['astro-lectern/browser/content.css', join(PACKAGE_FOLDER, 'layouts', 'common', 'content.css')],
  ['astro-lectern/browser', join(PACKAGE_FOLDER, 'browser', `index${EXTENSION}`)],
]);

/** Matches `d3-array` and `@observablehq/plot`, but not `./draw.js`, `/draw.js` or `node:fs`. */
export const PACKAGE_SPECIFIER = /^[@\w][^:]*$/;
