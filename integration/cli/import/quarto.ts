// A Quarto project: its settings, and the results that it keeps in `_freeze`.
import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { asText, asValues } from '../../base/values.ts';
import { readLeniently } from '../../course/slide-like.ts';
import { slideFormat } from '../../deck/source/slide-format.ts';
import { foldersAbove, type Course } from './course.ts';
import type { Results } from './results.ts';

/** The folder of the `_quarto.yml` that a file is under. */
export function projectOf(path: string, course: Course): string | undefined {
  const has = (folder: string): boolean => course.namesIn(folder).some((name) => /^_quarto\.ya?ml$/.test(name));
  return foldersAbove(path).find(has);
}

/** The name of the slide format that a file has from the nearest settings that give it a format. */
export function inheritedFormat(path: string, course: Course): string | undefined {
  const layers = foldersAbove(path).flatMap((folder) =>
    ['_metadata', '_quarto'].map((name) => course.settings(folder, name)),
  );
  return slideFormat({ format: layers.find(({ format }) => format)?.format })?.name;
}

/** The folder of the built site that a file lies in, such as `docs`. */
export function outputFolderOf(path: string, course: Course): string | undefined {
  const root = projectOf(path, course);
  const name = root && asText(asValues(course.settings(root, '_quarto').project)['output-dir']);
  const folder = name && posix.join(root, name).replace(/\/$/, '');
  return folder && folder !== root && path.startsWith(`${folder}/`) ? folder : undefined;
}

function readJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined; // A merge conflict, or a pointer of Git LFS.
  }
}

/** Quarto's record is the MD5 of the source, whose line ends Git may have changed since. */
function hasHash(source: string, hash: unknown): boolean {
  const forms = [source, source.replaceAll('\n', '\r\n')];
  return forms.some((form) => createHash('md5').update(form).digest('hex') === hash);
}

/** The Markdown that Quarto kept after running a file's cells, and its figures. */
export function frozenResults(path: string, course: Course): Results | undefined {
  const root = projectOf(path, course) ?? '.';
  const stem = path.replace(/\.\w+$/, '');
  const folder = posix.join(root, '_freeze', posix.relative(`/${root}`, `/${stem}`));
  const source = course.text(path);
  const format = slideFormat(readLeniently(source).values)?.name ?? inheritedFormat(path, course) ?? '';
  const records = (format.includes('beamer') ? ['tex', 'html'] : ['html']).flatMap(
    (kind) => course.find(`${folder}/execute-results/${kind}.json`) ?? [],
  );
  const [from] = records;
  const { hash, result } = asValues(from && readJson(course.text(from)));
  const text = asText(asValues(result).markdown).replace(/\r\n?/g, '\n');
  if (!from || !text) return undefined;
  const figures = course.files
    .filter((file) => file.startsWith(`${folder}/`) && text.includes(file.slice(folder.length)))
    .map((file): [string, string] => [`${stem}_files${file.slice(folder.length)}`, file]);
  return { from, text, files: new Map(figures), isExact: hasHash(source, hash) };
}
