import type { Output, Runtime, RuntimeSettings } from '../model.ts';
import { absolute, download } from './files.ts';
import { pythonWorker, type Reply, type Request, type Start } from './python-worker.ts';
import runner from './runner.py?raw';

export function start(settings: RuntimeSettings): Runtime {
  // A worker cannot be started from another host, which is where `assetsPrefix` puts scripts.
  // As text, since the compiler wraps a real `import()` in a helper that the worker would not have.
  const code = `(${pythonWorker})((url) => import(url))`;
  const script = URL.createObjectURL(new Blob([code], { type: 'text/javascript' }));
  const worker = new Worker(script, { type: 'module' });

  const ask = (request: Request, show?: (output: Output) => void): Promise<void> =>
    new Promise((resolve, reject) => {
      worker.onerror = ({ message }) => reject(new Error(message));
      worker.onmessage = ({ data }: MessageEvent<Reply>) => {
        if ('output' in data) show?.(data.output);
        else if ('failure' in data) reject(new Error(data.failure));
        else resolve();
      };
      worker.postMessage(request);
    });

  const load = async (): Promise<void> => {
    const { url, packages, archives, repos } = settings;
    const files: Start['files'] = await Promise.all(
      Object.entries(settings.files).map(async ([path, from]) => [path, await download(from)]),
    );
    await ask({ start: { url: absolute(url), archives: archives.map(absolute), packages, repos, files, runner } });
  };

  return {
    ready: load(),
    prepare: (code) => ask({ prepare: code }),
    run: (job, show) => ask({ job }, show),
    end: () => {
      worker.terminate();
      URL.revokeObjectURL(script);
    },
  };
}
