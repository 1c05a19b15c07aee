import { once } from 'node:events';

import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocketServer } from 'ws';

import { connectAgent } from './connect.ts';

test('a frame that is no JSON object is passed over', async () => {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  onTestFinished(() => server.close());
  await once(server, 'listening');
  const listening = JSON.stringify({ type: 'listening', payload: { maxFrameBytes: 1000 } });
  server.on('connection', (socket) => {
    for (const text of ['<html>', 'null', listening]) socket.send(text);
  });
  const onError = vi.fn();

  const url = `http://127.0.0.1:${server.address().port}`;
  const agent = await connectAgent({ url, key: 'key', onMessage: () => 'Hi', onError });
  await agent.close();

  expect(onError).not.toHaveBeenCalled();
});
