import { once } from 'node:events';
import { connect } from 'node:net';

import Fastify from 'fastify';
import { expect, onTestFinished, test } from 'vitest';

import { onUpgrade } from './upgrade.ts';

test('a refused upgrade frees its socket, though the peer leaves its own side open', async () => {
  const app = Fastify();
  onUpgrade(app, '/ws', () => Promise.reject(new Error('Refused')));
  await app.listen({ host: '127.0.0.1', port: 0 });
  const accepted = once(app.server, 'connection');
  const peer = connect({ host: '127.0.0.1', port: app.server.address().port, allowHalfOpen: true });
  const [socket] = await accepted;
  onTestFinished(() => {
    peer.destroy();
    socket.destroy();
    return app.close();
  });
  let answer = '';
  peer.on('data', (chunk) => (answer += chunk));

  peer.write(
    'GET /ws HTTP/1.1\r\nHost: gateway\r\nConnection: Upgrade\r\nUpgrade: websocket\r\n\r\n',
  );
  await once(peer, 'end');

  await expect.poll(() => socket.destroyed).toBe(true);
  expect(answer).toMatch(/^connection: close\r$/im);
  expect(answer).toContain('Refused');
});
