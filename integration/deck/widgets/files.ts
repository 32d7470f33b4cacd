import { realpathSync } from 'node:fs';
import { join, posix, relative, resolve } from 'node:path';
import type { Place } from '../../base/diagnostics.ts';
import { kindOf, type Project } from '../../base/project.ts';

interface Services {
  project: Project;
  folders: (path: string) => string[];
}

/** What may hold notes or a draft: `a.deck.md`, an included `_part.qmd`, `config.yml`, `_quarto.yml`, `a.knit/output.json`. */
const SOURCE = /\.(?:[rq]?md|mdx|markdown|ipynb)$|(?:^|[/\\])(?:config|_\w+)\.ya?ml$|\.knit[/\\]/i;

/** `context.files`. It lists none of the sources of decks, even through a link. */
export function listFiles(
  path: string,
  npmPackage: string | undefined,
  { project, folders }: Services,
  place: Place,
): Record<string, string> {
  const name = posix.normalize(path.replaceAll('\\', '/'));
  const starts = npmPackage ? [project.inPackage(npmPackage, project.root) ?? []].flat() : folders(path);
  const isPublic = (file: string): boolean =>
    Boolean(npmPackage) || ![file, realpathSync.native(file)].some((form) => SOURCE.test(relative(project.root, form)));
  for (const start of starts) {
    const file = project.find(name, [start], place);
    if (file) return isPublic(file) ? { [name]: file } : {};
    const folder = resolve(start, name);
    if (kindOf(folder) !== 'folder') continue;
    project.guard(folder, place);
    const found = project.walk(folder).filter(isPublic);
    const nameOf = (inner: string): string => join(name, relative(folder, inner)).replaceAll('\\', '/');
    return Object.fromEntries(found.map((inner) => [nameOf(inner), project.guard(inner, place)]));
  }
  return {};
}
