import { join } from 'node:path';
import { importCourse } from '../../../integration/cli/import/index.ts';
import { openSite, renderEntry } from '../../support/deck.ts';
import { listFiles, makeFolder, writeFiles } from '../../support/files.ts';

/** Imports a course of those files into a new site. */
export function importFiles(files, prepare = (_source: string) => {}) {
  const source = join(makeFolder(), 'stats');
  writeFiles(source, files);
  prepare(source);
  const site = openSite({});
  const imported = importCourse(source, site.decksFolder);
  const render = (path: string) => renderEntry(site, site.catalog.entry(join(imported.folder, path)));
  const notes = imported.diagnostics.map(
    ({ file, line, message }) => `${file.slice(imported.folder.length + 1)}:${line ?? ''} ${message}`,
  );
  return { ...imported, source, site, render, notes, copied: listFiles(imported.folder) };
}
