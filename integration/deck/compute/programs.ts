// Running R or Python on a deck, in a folder for the files that pass between us.
import { spawn } from 'node:child_process';
import { existsSync, mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import type { Job } from './job.ts';

const KEPT_LOG = 4000;

interface Ended {
  status: number | null;
  log: string;
}

/** `undefined` when it cannot be started. */
export function runProgram(command: string, args: string[], cwd: string): Promise<Ended | undefined> {
  return new Promise((resolve) => {
    let log = '';
    const child = spawn(command, args, { cwd, stdio: ['ignore', 'ignore', 'pipe'] });
    child.stderr.setEncoding('utf8').on('data', (more: string) => (log = (log + more).slice(-KEPT_LOG)));
    child.on('error', () => resolve(undefined));
    child.on('close', (status) => resolve({ status, log }));
  });
}

export function lastWords({ log }: Ended): string {
  return log.trim().split('\n').slice(-3).join('\n  ') || 'it gave no reason.';
}

export function readIn(work: string, name: string): string | undefined {
  return existsSync(join(work, name)) ? readFileSync(join(work, name), 'utf8').replaceAll('\r\n', '\n') : undefined;
}

/** The paths that the program lists in reads.txt are added to the job's, even if it fails. */
export async function inWorkFolder<Result>(job: Job, run: (work: string) => Promise<Result>): Promise<Result> {
  const work = mkdtempSync(join(tmpdir(), 'lectern-knit-'));
  try {
    return await run(work);
  } finally {
    for (const path of readIn(work, 'reads.txt')?.split('\n') ?? []) if (path) job.reads.add(path);
    rmSync(work, { recursive: true, force: true });
  }
}
