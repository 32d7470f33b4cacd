import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';

/** Starts a proxy that sends nothing on, and returns its port. It notes what is asked over http, and https just fails. */
export async function startDeadEnd(refused: string[]) {
  const proxy = createServer(({ url }, response) => {
    refused.push(url);
    response.writeHead(403, { connection: 'close' }).end();
  });
  await once(proxy.listen(0, '127.0.0.1').unref(), 'listening');
  return (proxy.address() as AddressInfo).port;
}
