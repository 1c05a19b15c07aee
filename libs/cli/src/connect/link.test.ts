import { once } from 'node:events';

import { CLOSE } from '@waypost/wire/close-codes';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocketServer } from 'ws';

import { Link } from './link.ts';

test.each(['<html>', 'null', '{"type":"status"}'])('the frame %s ends the link', async (text) => {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  onTestFinished(() => server.close());
  await once(server, 'listening');
  const url = `http://127.0.0.1:${server.address().port}`;
  const onNotice = vi.fn();
  using _link = new Link({ url, key: 'key', publisher: 'me' }, {}, onNotice);

  const [socket] = await once(server, 'connection');
  socket.send(text);

  expect((await once(socket, 'close'))[0]).toBe(CLOSE.badFrame);
  expect(onNotice).not.toHaveBeenCalled();
});
