// The one runtime that a deck's cells of a language share. Runs take turns in it.
import type { Cell, Job, Language, Output, Runtime, SessionSettings } from '../model.ts';

const RUNTIMES = { python: () => import('../runtimes/python.ts'), r: () => import('../runtimes/r.ts') };

interface Watcher {
  /** Aborting it ends the run, and with it the runtime if the run had begun. */
  signal: AbortSignal;
  onRunning(): void;
  show(output: Output): void;
}

function untilAborted<Value>(work: Promise<Value>, signal: AbortSignal): Promise<Value> {
  return new Promise((resolve, reject) => {
    signal.addEventListener('abort', () => reject(signal.reason));
    work.then(resolve, reject);
  });
}

class Session {
  readonly #language: Language;
  readonly #settings: SessionSettings;
  #runtime: Runtime | undefined;
  #preludes: Cell[] = [];
  #queue: Promise<unknown> = Promise.resolve();

  constructor(language: Language, settings: SessionSettings) {
    this.#language = language;
    this.#settings = settings;
  }

  run(cell: Cell, watcher: Watcher): Promise<void> {
    const turn = this.#queue.then(async () => {
      if (watcher.signal.aborted) return;
      try {
        await this.#run(cell, watcher);
      } catch (error) {
        // Without special headers a worker cannot be interrupted, only ended.
        this.#runtime?.end();
        this.#runtime = undefined;
        throw error;
      }
    });
    this.#queue = turn.catch(() => {});
    return untilAborted(turn, watcher.signal);
  }

  #jobOf({ code, exercise, envir, width, height }: Cell): Job {
    const { exercises } = this.#settings;
    const hidden = Object.hasOwn(exercises, exercise) ? exercises[exercise] : undefined;
    return { setup: '', check: '', solution: '', ...hidden, code, exercise, envir, width, height };
  }

  async #run(cell: Cell, { signal, onRunning, show }: Watcher): Promise<void> {
    if (!this.#runtime) {
      const { start } = await untilAborted<Pick<typeof import('../runtimes/r.ts'), 'start'>>(
        RUNTIMES[this.#language](),
        signal,
      );
      this.#runtime = start(this.#settings);
      this.#preludes = this.#settings.preludes;
    }
    const runtime = this.#runtime;
    await untilAborted(runtime.ready, signal);
    const preludes = this.#preludes.filter(({ order }) => order < cell.order).map((found) => this.#jobOf(found));
    this.#preludes = this.#preludes.filter(({ order }) => order > cell.order);
    const job = this.#jobOf(cell);
    for (const { setup, code, check } of [...preludes, job])
      for (const source of [setup, code, check].filter(Boolean)) await untilAborted(runtime.prepare(source), signal);
    onRunning();
    const showErrors = (output: Output): void => (output.kind === 'error' ? show(output) : undefined);
    for (const prelude of preludes) await untilAborted(runtime.run(prelude, showErrors), signal);
    await untilAborted(runtime.run(job, show), signal);
  }
}

/** By the element that holds their settings, which a client router replaces with the page. */
const sessions = new WeakMap<Element, Partial<Record<Language, Session>>>();

export function sessionOf(language: Language): Session {
  const note = document.querySelector('script[data-live]') as Element;
  const ofPage = sessions.get(note) ?? {};
  sessions.set(note, ofPage);
  return (ofPage[language] ??= new Session(language, JSON.parse(note.textContent)[language]));
}
