import { join, posix, relative, resolve } from 'node:path';
import type { Place } from '../../base/diagnostics.ts';
import { DECK_FILE } from '../../base/file-names.ts';
import { kindOf, type Project } from '../../base/project.ts';

interface Services {
  project: Project;
  folders: (path: string) => string[];
}

/** `context.files`. It lists no deck, since a deck's source holds its notes and may be a draft. */
export function listFiles(
  path: string,
  npmPackage: string | undefined,
  { project, folders }: Services,
  place: Place,
): Record<string, string> {
  const name = posix.normalize(path.replaceAll('\\', '/'));
  const starts = npmPackage ? [project.inPackage(npmPackage, project.root) ?? []].flat() : folders(path);
  for (const start of starts) {
    const file = project.find(name, [start], place);
    if (file) return DECK_FILE.test(file) ? {} : { [name]: file };
    const folder = resolve(start, name);
    if (kindOf(folder) !== 'folder') continue;
    project.guard(folder, place);
    const found = project.walk(folder).filter((inner) => !DECK_FILE.test(inner));
    const nameOf = (inner: string): string => join(name, relative(folder, inner)).replaceAll('\\', '/');
    return Object.fromEntries(found.map((inner) => [nameOf(inner), project.guard(inner, place)]));
  }
  return {};
}
