// The worker that holds Pyodide. Its function is turned into text, so it may use nothing from outside itself.
import type { Lockfile, PyodideAPI, loadPyodide } from 'pyodide';
import type { Job, Output, RuntimeSettings } from '../model.ts';

export interface Start extends Omit<RuntimeSettings, 'files'> {
  files: [path: string, bytes: Uint8Array][];
  /** The source of runner.py. */
  runner: string;
}

export type Request = { start: Start } | { prepare: string } | { job: Job };
export type Reply = { output: Output } | { failure: string } | { isDone: true };

export function pythonWorker(importModule: (url: string) => Promise<unknown>): void {
  let python: PyodideAPI;
  let run: (job: string, show: (kind: Output['kind'], text: string) => void) => Promise<void>;
  const reply = (message: Reply): void => postMessage(message);

  /** Points Pyodide's list of packages at the deck's wheels, and returns the wheels that the list does not know. */
  function useWheels(lock: Lockfile, { archives, repos }: Start): string[] {
    const own = new Set<string>();
    const others = archives.filter((url) => {
      const name = (url.split('/').at(-1)?.split('-')[0] ?? '').toLowerCase().replaceAll('_', '-');
      const entry = lock.packages[name];
      if (entry) entry.file_name = url;
      own.add(name);
      return !entry;
    });
    if (repos.length) return others;
    // With no host, any other package is simply not there.
    for (const [name, entry] of Object.entries(lock.packages)) {
      if (own.has(name)) entry.depends = entry.depends.filter((needed) => own.has(needed));
      else delete lock.packages[name];
    }
    return others;
  }

  async function loading(work: (options: object) => Promise<unknown>): Promise<void> {
    const faults: string[] = [];
    await work({
      checkIntegrity: false,
      messageCallback: () => {},
      errorCallback: (text: string) => faults.push(text),
    });
    if (faults.length) throw new Error(faults.join('\n'));
  }

  async function start(settings: Start): Promise<void> {
    const { url, repos, packages, files, runner } = settings;
    const lock = (await (await fetch(`${url}pyodide-lock.json`)).json()) as Lockfile;
    const wheels = useWheels(lock, settings);
    const loader = (await importModule(`${url}pyodide.js`)) as { loadPyodide: typeof loadPyodide };
    const { default: createPyodideModule } = (await importModule(`${url}pyodide.asm.js`)) as {
      default: NonNullable<Parameters<typeof loadPyodide>[0]>['createPyodideModule'];
    };
    python = await loader.loadPyodide({
      createPyodideModule,
      indexURL: url,
      lockFileContents: lock,
      packageBaseUrl: repos[0] ?? url,
    });
    const isWheel = (name: string): boolean =>
      wheels.some((wheel) => wheel.toLowerCase().includes(`/${name.toLowerCase().replaceAll('-', '_')}-`));
    await loading((options) => python.loadPackage([...wheels, ...packages.filter((name) => !isWheel(name))], options));
    for (const [path, bytes] of files) {
      const whole = decodeURIComponent(
        new URL(encodeURIComponent(path).replaceAll('%2F', '/'), `file://${python.FS.cwd()}/`).pathname,
      );
      python.FS.mkdirTree(whole.slice(0, whole.lastIndexOf('/')));
      python.FS.writeFile(whole, bytes);
    }
    run = python.runPython(`${runner}\nrun`, { globals: python.toPy({ __name__: 'lectern' }) });
  }

  addEventListener('message', async ({ data }: MessageEvent<Request>) => {
    try {
      if ('start' in data) await start(data.start);
      else if ('prepare' in data) await loading((options) => python.loadPackagesFromImports(data.prepare, options));
      else await run(JSON.stringify(data.job), (kind, text) => reply({ output: { kind, text } }));
      reply({ isDone: true });
    } catch (error) {
      reply({ failure: error instanceof Error ? error.message : String(error) });
    }
  });
}
