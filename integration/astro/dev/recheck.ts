import { statSync } from 'node:fs';

const EVERY_MILLISECONDS = 100;
const TIMES = 20;

type FileEvent = 'add' | 'change' | 'unlink';

function stateOf(file: string): string | undefined {
  try {
    const stats = statSync(file);
    return stats.isFile() ? `${stats.ino}:${stats.size}:${stats.mtimeMs}` : '';
  } catch {
    return undefined;
  }
}

/**
 * Vite's watcher drops a save that closely follows another, and says nothing of a file that goes before it has looked
 * at it, though our own look at the folder may have found it. So a file that has just come or changed is looked at
 * again for a short while.
 */
export class Recheck {
  readonly #files = new Map<string, { state: string | undefined; left: number }>();
  readonly #tell: (event: FileEvent, file: string) => void;
  #timer: NodeJS.Timeout | undefined;

  constructor(tell: (event: FileEvent, file: string) => void) {
    this.#tell = tell;
  }

  /** With `wasThere`, the file has just been seen, even if it has gone by now. */
  add(file: string, wasThere = false): void {
    this.#files.set(file, { state: stateOf(file) ?? (wasThere ? 'gone' : undefined), left: TIMES });
    this.#timer ??= setInterval(() => this.#look(), EVERY_MILLISECONDS).unref();
  }

  #look(): void {
    for (const [file, known] of this.#files) {
      const [before, now] = [known.state, stateOf(file)];
      known.state = now;
      if (now !== before) this.#tell(now === undefined ? 'unlink' : before === undefined ? 'add' : 'change', file);
      else if (--known.left === 0) this.#files.delete(file);
    }
    if (this.#files.size > 0) return;
    clearInterval(this.#timer);
    this.#timer = undefined;
  }
}
