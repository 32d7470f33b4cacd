// Mermaid's parser, in a thread of its own: it needs a `window`, which no other code of the build must see.
import { once } from 'node:events';
import { Worker } from 'node:worker_threads';
import type { Mermaid } from 'mermaid';

/** Far more than any diagram takes. It only ends a parser that would never finish. */
const PATIENCE_SECONDS = 30;

type Load = (url: string) => Promise<{ default: Mermaid }>;

/** Runs in the thread as text, so it can use nothing outside itself. */
async function serve(load: Load): Promise<void> {
  const { parentPort, workerData } = process.getBuiltinModule('node:worker_threads');
  // Enough for DOMPurify to pass text through, and for a sequence diagram to take a box's colour.
  const document = { nodeType: 9, createElement: () => ({}) };
  Object.assign(globalThis, { window: { document, Element: class {}, CSS: { supports: () => true } } });
  const { default: mermaid } = await load(workerData as string);
  mermaid.initialize({ startOnLoad: false, securityLevel: 'strict' });

  parentPort?.on('message', async (source: string) => {
    try {
      if ((await mermaid.parse(source)).diagramType === 'gantt') {
        // Its dates are read only when the tasks are asked for.
        const { db } = await mermaid.mermaidAPI.getDiagramFromText(source);
        (db as { getTasks?(): unknown }).getTasks?.();
      }
      parentPort.postMessage(undefined);
    } catch (error) {
      // A ReferenceError means that Mermaid wanted more of a browser, which is no mistake of the author's.
      const { message = String(error) } = error as { message?: string };
      parentPort.postMessage(error instanceof ReferenceError ? undefined : message);
    }
  });
}

let worker: Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();

async function ask(source: string): Promise<string | undefined> {
  // As text, since the compiler wraps a real `import()` in a helper that the thread would not have.
  worker ??= new Worker(`(${serve})((url) => import(url))`, {
    eval: true,
    workerData: import.meta.resolve('mermaid/dist/mermaid.esm.min.mjs'),
  });
  worker.ref();
  worker.postMessage(source);
  try {
    const [message] = await once(worker, 'message', { signal: AbortSignal.timeout(PATIENCE_SECONDS * 1000) });
    worker.unref();
    return message as string | undefined;
  } catch (error) {
    void worker.terminate();
    worker = undefined;
    throw (error as Error).name === 'AbortError' ? new Error(`It took over ${PATIENCE_SECONDS} seconds`) : error;
  }
}

/** Mermaid's message for a diagram that it refuses. Throws if the parser itself fails. */
export function parseError(source: string): Promise<string | undefined> {
  const answer = queue.then(() => ask(source));
  queue = answer.catch(() => undefined);
  return answer;
}
