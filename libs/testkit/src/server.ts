import { once } from 'node:events';
import { createServer, type RequestListener } from 'node:http';

import { Ports } from '@waypost/cli/up/ports';

/**
 * No port is used twice while this process lives. A gateway goes on calling a server that has
 * stopped, to follow a task or to list its tools, and must not reach that of another test.
 */
export const mockPorts = new Ports();

export interface LoopbackServer extends AsyncDisposable {
  url: string;
  stop(): Promise<void>;
}

export async function serveOnLoopback(
  listener: RequestListener,
  options: { host?: string; port?: number } = {},
): Promise<LoopbackServer> {
  const { host = '127.0.0.1', port = await mockPorts.claim() } = options;
  // It closes no idle connection, since a client that was stalled may be about to use it.
  const server = createServer({ keepAliveTimeout: 0 }, listener);
  await once(server.listen(port, host), 'listening');

  async function stop(): Promise<void> {
    const closed = new Promise((resolve) => server.close(resolve));
    server.closeAllConnections();
    await closed;
  }
  return { url: `http://${host}:${port}`, stop, [Symbol.asyncDispose]: stop };
}
