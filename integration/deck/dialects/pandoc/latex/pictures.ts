import { dirname } from 'node:path';
import type { Place } from '../../../../base/diagnostics.ts';
import type { Preamble } from './preamble.ts';

const EXTENSIONS = ['', '.png', '.jpg', '.jpeg', '.svg', '.pdf'];

/** LaTeX adds the extension, as Quarto does, and looks in the folders of `\graphicspath`. */
export function findPicture(name: string, { pictureFolders, context }: Preamble, place: Place): string {
  const paths = pictureFolders.flatMap((folder) => EXTENSIONS.map((extension) => folder + name + extension));
  return paths.find((path) => context?.project.find(path, [dirname(context.file)], place)) ?? name;
}
