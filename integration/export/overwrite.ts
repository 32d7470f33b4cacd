// The guard on what a command writes: it replaces only its own files.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname } from 'node:path';
import { displayPath, messageOf } from '../base/diagnostics.ts';
import { Failure } from '../base/failure.ts';
import { kindOf } from '../base/project.ts';

/** Whether a file is as Lectern wrote it. It may throw on a file of another kind. */
type IsOurs = (bytes: Buffer) => boolean | Promise<boolean>;

/** Those of `files` that exist and that Lectern did not write. One that cannot be read is among them. */
async function usersFiles(files: string[], isOurs: IsOurs): Promise<string[]> {
  const found: string[] = [];
  for (const file of files.filter((path) => kindOf(path) === 'file')) {
    try {
      if (!(await isOurs(readFileSync(file)))) found.push(file);
    } catch {
      found.push(file);
    }
  }
  return found;
}

/** Call it with every file that a command will write, before it writes the first, unless `--force` was given. */
export async function refuseToOverwrite(files: string[], isOurs: IsOurs): Promise<void> {
  const names = (await usersFiles(files, isOurs)).map((file) => displayPath(file, process.cwd()));
  if (names.length === 0) return;
  const [these, them] = names.length === 1 ? ['this file, or it has', 'it'] : ['these files, or they have', 'them'];
  throw new Failure(
    `Nothing was written. Lectern did not make ${these} been edited since: ${names.join(', ')}`,
    `Move ${them}, choose another folder with --out, or add --force to overwrite ${them}.`,
  );
}

/** A file that would not change is left alone, so that its date stays and nothing syncs it again. */
export function writeExport(file: string, bytes: Uint8Array): void {
  try {
    if (kindOf(file) === 'file' && readFileSync(file).equals(bytes)) return;
    mkdirSync(dirname(file), { recursive: true });
    writeFileSync(file, bytes);
  } catch (error) {
    throw new Failure(
      `${file} cannot be written: ${messageOf(error)}`,
      'Close it if it is open, or choose another folder with --out.',
    );
  }
}
