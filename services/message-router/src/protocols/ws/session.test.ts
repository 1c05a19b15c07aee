import { once } from 'node:events';
import { setImmediate as nextTurn } from 'node:timers/promises';

import { Caller } from '@waypost/proto/common/v1/common';
import { expect, onTestFinished, test } from 'vitest';
import { WebSocket, WebSocketServer } from 'ws';

import { Seats } from './seats.ts';
import { Session } from './session.ts';

const LIST = '{"method":"agents/list"}';
const FRAMES = 110;

/** The first answer is large enough to put a peer that does not read behind. */
async function openSession() {
  const server = new WebSocketServer({ host: '127.0.0.1', port: 0 });
  await once(server, 'listening');
  const peer = new WebSocket(`ws://127.0.0.1:${server.address().port}`);
  const [[webSocket, { socket }]] = await Promise.all([
    once(server, 'connection'),
    once(peer, 'open'),
  ]);
  onTestFinished(() => {
    webSocket.terminate();
    peer.terminate();
    server.close();
  });

  const answers = ['a'.repeat(1024 * 1024)];
  const deps = {
    settings: { WAYPOST_HEARTBEAT_SECONDS: 3600 },
    views: { holder: () => ({ caller: Caller.create({ kind: 'apikey', id: 1 }) }) },
    directory: { answer: (channel) => channel.send({ text: answers.pop() ?? '[]' }) },
  };
  const seat = new Seats(1).take({ isKnown: true });
  new Session(deps, webSocket, { origin: {}, headers: { 'x-api-key': 'key' }, seat });

  /** Each frame is handled in full before the next comes. */
  async function receive(frames) {
    for (const frame of frames) {
      webSocket.emit('message', Buffer.from(frame));
      await nextTurn();
    }
    return webSocket.readyState === WebSocket.OPEN ? 'open' : 'closed';
  }
  return { peer, receive, stopReading: () => socket.cork() };
}

test.each([
  ['calls', LIST],
  ['frames that are not understood', '{not json'],
])('a peer that goes on sending %s and reads no answer is dropped', async (_name, frame) => {
  const { receive, stopReading } = await openSession();
  stopReading();

  expect(await receive([LIST, ...Array(FRAMES).fill(frame)])).toBe('closed');
});

test('a peer that has caught up can make as many calls again', async () => {
  const { peer, receive } = await openSession();
  let bytesRead = 0;
  peer.on('message', (data) => (bytesRead += data.length));

  await receive([LIST]);
  await expect.poll(() => bytesRead).toBeGreaterThan(1024 * 1024);

  expect(await receive(Array(FRAMES).fill(LIST))).toBe('open');
});
