// The other end of SearchIndex: takes pages until told to end, then answers with the files.
import { on } from 'node:events';
import { parentPort, workerData, type MessagePort } from 'node:worker_threads';
import { Indexer, type IndexPlan, type PageToIndex } from './indexer.ts';

const port = parentPort as MessagePort;
const indexer = new Indexer(workerData as IndexPlan);
for await (const [message] of on(port, 'message') as AsyncIterable<[PageToIndex | 'end']>) {
  if (message === 'end') break;
  indexer.add(message);
}
port.postMessage(await indexer.finish());
