// The limits of docs/limits.md that would take a gateway too long to reach.
import { Readable } from 'node:stream';

import { createLogger } from '@waypost/runtime/logger';
import { newPublisherId, PUBLISHER_HEADER, TUNNEL_PROTOCOL } from '@waypost/wire/tunnel/protocol';
import { expect, onTestFinished, vi } from 'vitest';

import { edge, filled, limit, times } from '../../../tests/support/limit-cases.ts';
import { addProfileTransferRoutes } from './api/profiles/transfer.ts';
import { onUpgrade } from './http/upgrade.ts';
import { DidKeys } from './identity/did-keys.ts';
import { ConnectServer } from './protocols/connect/server.ts';
import { streamEvents } from './protocols/roar/event-stream.ts';
import { RoarEvents } from './protocols/roar/events.ts';
import { ScreeningThreads } from './screening/threads.ts';
import { Tracker } from './tasks/tracker.ts';

const { never, threads } = vi.hoisted(() => ({
  never: () => new Promise(() => undefined),
  threads: [],
}));

// What each of these limits guards is stood in for, by something that takes all and never finishes.
vi.mock('node:worker_threads', () => ({
  Worker: class extends EventTarget {
    postMessage = () => threads.push(this);
  },
}));
vi.mock('ws', () => ({
  WebSocketServer: class {
    handleUpgrade = (_request, _socket, _head, serve) => serve();
  },
}));
vi.mock('./protocols/connect/connection.ts', () => ({
  Connection: class {
    ended = never();
  },
}));
vi.mock('./http/upgrade.ts', () => ({ onUpgrade: vi.fn() }));
vi.mock('./pipeline/authenticate.ts', async (original) => ({
  ...(await original()),
  authenticate: (subject) => Object.assign(subject.caller, { proxyId: 1 }),
  authenticateUnscoped: () => undefined,
}));

const log = createLogger('test', 'silent');
const nothing = () => undefined;
const disposable = () => ({ [Symbol.dispose]: nothing });

function useFakeTimers() {
  vi.useFakeTimers();
  onTestFinished(() => vi.useRealTimers());
}

limit.inProcess('Tasks that a replica follows with no caller', async ({ bound }) => {
  useFakeTimers();
  const followed = [];
  const following = {
    claimDue: (room) => times(room, () => ({ follower: 'me', statusAt: new Date() })),
    end: nothing,
  };
  const views = { agent: () => new Promise((resolve) => followed.push(() => resolve({}))) };
  new Tracker({ tasks: { following }, views, signals: { on: disposable }, log });

  await expect.poll(() => followed.length).toBe(bound);
  await vi.advanceTimersByTimeAsync(10_000);
  expect(followed).toHaveLength(bound);

  followed[0]();
  await expect.poll(() => followed.length).toBe(bound + 1);
});

limit.inProcess('Large texts that wait to be screened', async ({ bound, status }) => {
  const pool = new ScreeningThreads();
  const refusals = [];
  let sent = 0;

  for (; refusals.length === 0 && sent < 2 * bound; sent++) {
    pool.run({}).catch((error) => refusals.push(error));
    await new Promise(setImmediate);
  }

  expect(refusals).toMatchObject([{ status }]);
  expect(sent - threads.length).toBe(bound + 1);
});

limit.inProcess(
  'Connections on a replica',
  edge(async (count) => {
    const views = { proxy: () => ({ transport: 'connected' }) };
    new ConnectServer({ views, tunnels: { roster: { linksOf: () => [] } } }).attachTo();
    const dialIn = onUpgrade.mock.lastCall[2];
    const headers = {
      [PUBLISHER_HEADER]: newPublisherId(),
      'sec-websocket-protocol': TUNNEL_PROTOCOL,
    };

    await Promise.all(times(count, () => dialIn({ ip: '127.0.0.1', headers })));
  }),
);

limit.inProcess('The document of a `did:web`', async ({ bound }) => {
  const id = 'did:web:127.0.0.1';
  function keyIn(size) {
    const document = filled(size, (filler) => ({
      id,
      filler,
      verificationMethod: [{ publicKeyHex: '11'.repeat(32) }],
    }));
    const request = () => ({
      status: 200,
      body: Readable.from([Buffer.from(JSON.stringify(document))]),
    });
    return new DidKeys({}, { request }).published(id);
  }

  expect(await keyIn(bound)).toBeDefined();
  expect(await keyIn(bound + 1)).toBeUndefined();
});

limit.inProcess('A ROAR event', ({ bound }) => {
  const events = new RoarEvents({ bus: { sendTo: nothing, listenAt: disposable } });
  const heard = [];
  events.listen('owner', ({ data }) => heard.push(Object.keys(data)));

  for (const size of [bound, bound + 1])
    events.publish(
      'owner',
      filled(size, (text) => ({ type: 'reasoning', data: { text } })),
    );

  expect(heard).toEqual([['text'], ['omitted']]);
});

limit.inProcess('Events that a reader is behind', async ({ bound }) => {
  const responder = { begin: nothing, keepAlive: nothing, write: vi.fn(never), breakOff: vi.fn() };
  const events = { listen: vi.fn(disposable), flush: nothing };
  const incoming = { responder, query: {}, origin: {}, signal: AbortSignal.abort() };
  await streamEvents({ events, senders: { credentialIn: nothing } }, incoming, incoming.signal);
  const publish = () => events.listen.mock.lastCall[1]({ type: 'reasoning' });

  // The stream has begun with one of its own.
  times(bound - 1, publish);
  expect(responder.breakOff).not.toHaveBeenCalled();
  publish();

  expect(responder.breakOff).toHaveBeenCalled();
  expect(responder.write).toHaveBeenCalledTimes(bound);
});

limit.inProcess('Proposals, receipts or accesses in an export', async ({ bound }) => {
  const now = new Date();
  const accesses = times(bound + 1, () => ({ accessedAt: now }));
  const service = {
    exportProfile: () => ({ profile: { createdAt: now, updatedAt: now } }),
    listProposals: () => ({ proposals: [] }),
    listReceipts: () => ({ receipts: [] }),
    listAccesses: ({ page }) => ({
      accesses: accesses.slice(page.offset, page.offset + page.limit),
    }),
  };
  const api = { get: vi.fn(), post: nothing };
  addProfileTransferRoutes(api, { client: () => service });

  const exported = await api.get.mock.lastCall[1].handler({ params: {} }, { header: nothing });

  expect(exported.accesses).toHaveLength(bound);
});
