import { once } from 'node:events';
import { createServer, type IncomingMessage } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buildFile, notFound } from '../files/build-files';

export interface BuildServer {
  readonly url: string;
  close(): void;
}

/** Serves the static files in `folder` on the loopback address. Port 0 takes any free port. */
export async function serveBuild(folder: string, port = 0): Promise<BuildServer> {
  const server = createServer((request, response) => {
    const answer = isOwnRequest(request) ? buildFile(folder, request.url ?? '/') : Promise.resolve(notFound);
    void answer.then(({ status, headers, body }) => response.writeHead(status, headers).end(body));
  });
  await once(server.listen(port, '127.0.0.1'), 'listening');
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/`,
    close: () => server.close().closeAllConnections(),
  };
}

/** Checking the host name keeps out a web site that has pointed its own name at this machine. */
function isOwnRequest({ method, headers }: IncomingMessage): boolean {
  return (
    (method === 'GET' || method === 'HEAD') && /^(127\.0\.0\.1|localhost)(:\d+)?$/.test(headers.host ?? '')
  );
}
