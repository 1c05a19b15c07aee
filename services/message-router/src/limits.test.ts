// The limits of docs/limits.md that would take a gateway too long to reach.
import { once } from 'node:events';
import { duplexPair, Readable } from 'node:stream';
import { Worker } from 'node:worker_threads';

import { Caller } from '@waypost/proto/common/v1/common';
import { createLogger } from '@waypost/runtime/logger';
import {
  newPublisherId,
  PUBLISHER_HEADER,
  TUNNEL_PATH,
  TUNNEL_PROTOCOL,
} from '@waypost/wire/tunnel/protocol';
import Fastify from 'fastify';
import { DummyDriver, Kysely, PostgresAdapter, PostgresQueryCompiler } from 'kysely';
import { expect, onTestFinished, test, vi } from 'vitest';
import { WebSocket } from 'ws';

import { filled, letters, limit, times, words } from '../../../tests/support/limit-cases.ts';
import { addProfileTransferRoutes } from './api/profiles/transfer.ts';
import { Switchboard } from './delivery/tunnel/switchboard.ts';
import { DidKeys } from './identity/did-keys.ts';
import { ConnectServer } from './protocols/connect/server.ts';
import { streamEvents } from './protocols/roar/event-stream.ts';
import { RoarEvents } from './protocols/roar/events.ts';
import { ScreeningThreads } from './screening/threads.ts';
import { Appender } from './tasks/appender.ts';
import { Tracker } from './tasks/tracker.ts';

const log = createLogger('test', 'silent');
const nothing = () => undefined;
const never = () => new Promise(nothing);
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

/** `store` is given the tasks of each statement. */
function appenderThat(store) {
  const driver = new DummyDriver();
  driver.acquireConnection = async () => ({
    async executeQuery({ parameters }) {
      store(JSON.parse(parameters[0]).map(({ id }) => id));
      return { rows: [] };
    },
  });
  const dialect = {
    createDriver: () => driver,
    createAdapter: () => new PostgresAdapter(),
    createQueryCompiler: () => new PostgresQueryCompiler(),
  };
  return new Appender(new Kysely({ dialect }), { send: nothing }, log);
}

test('a write that Postgres refuses costs no other of its batch', async () => {
  const stored = [];
  const appender = appenderThat((ids) => {
    if (ids.includes('bad')) throw new Error('Invalid input');
    stored.push(...ids);
  });
  const write = (id) => appender.write({ append: { task: { id }, events: [''] } });

  await Promise.all(['before', 'bad', 'after'].map(write));

  expect(stored).toEqual(['before', 'after']);
});

limit.inProcess('Events that wait for Postgres, on a replica', async ({ bound }) => {
  const MIB = 1024 * 1024;
  const stored = [];
  let isDown = true;
  const appender = appenderThat((ids) => {
    if (isDown) throw Object.assign(new Error('Refused'), { code: 'ECONNREFUSED' });
    stored.push(...ids);
  });
  // A write counts a kibibyte more than its events.
  const large = letters(MIB - 1024);
  const write = (id, event) => appender.write({ append: { task: { id }, events: [event] } });
  const ids = words(bound / MIB);

  for (const id of ids) expect(await write(id, large)).toBe('deferred');
  await write('past', '');
  isDown = false;
  await expect.poll(() => stored.length).toBeGreaterThanOrEqual(ids.length);
  await write('later', '');

  await expect.poll(() => stored).toEqual([...ids, 'later']);
});

limit.inProcess('Large texts that wait to be screened', async ({ bound, status }) => {
  const echo = `const { parentPort } = require('node:worker_threads');
    parentPort.on('message', (job) => parentPort.postMessage(job));`;
  const startThread = vi.fn(() => {
    const thread = new Worker(echo, { eval: true });
    onTestFinished(() => thread.terminate());
    return thread;
  });
  const pool = new ScreeningThreads(startThread);

  // No thread can be heard from before all have been sent.
  const outcomes = await Promise.allSettled(times(2 * bound, () => pool.run({})));

  const { fulfilled, rejected } = Object.groupBy(outcomes, (outcome) => outcome.status);
  expect(fulfilled).toHaveLength(startThread.mock.calls.length + bound);
  expect(rejected[0].reason).toMatchObject({ status });
});

limit.inProcess('Connections on a replica', async (row) => {
  const app = Fastify();
  const roster = { linksOf: () => [], put: nothing, remove: nothing, choose: nothing };
  new ConnectServer({
    views: {
      holder: () => ({ caller: { proxyId: 1 } }),
      proxy: () => ({ kind: 'proxy', id: 1, name: 'tools', transport: 'connected' }),
    },
    tunnels: { roster, switchboard: new Switchboard({ listenAt: disposable }, 'replica') },
    recorder: { recordSoon: nothing },
    settings: { WAYPOST_HEARTBEAT_SECONDS: 3600 },
    log,
  }).attachTo(app);
  await app.ready();

  // In memory, since a process may not be allowed so many sockets.
  const ends = [];
  onTestFinished(() => ends.forEach((end) => end.destroy()));
  function createConnection() {
    const [near, far] = duplexPair();
    ends.push(near, far);
    app.server.emit('connection', Object.assign(far, { remoteAddress: '127.0.0.1' }));
    return near;
  }
  const headers = { 'x-api-key': 'key', [PUBLISHER_HEADER]: newPublisherId() };
  function dialIn() {
    const url = `ws://127.0.0.1${TUNNEL_PATH}`;
    return once(new WebSocket(url, TUNNEL_PROTOCOL, { headers, createConnection }), 'open');
  }

  for (let count = 0; count < row.bound; count++) await dialIn();

  await expect(dialIn()).rejects.toThrow(String(row.status));
});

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
  const responder = {
    isBehind: true,
    begin: nothing,
    keepAlive: nothing,
    write: vi.fn(never),
    breakOff: vi.fn(),
  };
  const events = { listen: vi.fn(disposable), flush: nothing };
  const incoming = { responder, query: {}, origin: {}, signal: AbortSignal.abort() };
  const senders = { credentialIn: () => ({ kind: 'apikey', value: 'key' }) };
  const views = { holder: () => ({ caller: Caller.create({ kind: 'apikey', id: 1 }) }) };
  await streamEvents({ events, senders, views }, incoming, incoming.signal);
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
  const receipts = times(bound + 2, (index) => ({
    receiptId: String(index),
    grantedAt: now,
    expiresAt: now,
    blocksAgent: index === 0 || index === bound + 1,
  }));
  const pageOf = (items, { offset, limit }) => items.slice(offset, offset + limit);
  const service = {
    exportProfile: () => ({ profile: { createdAt: now, updatedAt: now } }),
    listProposals: () => ({ proposals: [] }),
    listReceipts: ({ page, onlyBlocking }) => ({
      receipts: pageOf(onlyBlocking ? receipts.filter((one) => one.blocksAgent) : receipts, page),
    }),
    listAccesses: ({ page }) => ({ accesses: pageOf(accesses, page) }),
  };
  const api = { get: vi.fn(), post: nothing };
  addProfileTransferRoutes(api, { client: () => service });

  const exported = await api.get.mock.lastCall[1].handler({ params: {} }, { header: nothing });

  expect(exported.accesses).toHaveLength(bound);
  expect(exported.receipts.slice(bound - 1)).toMatchObject([
    { receiptId: String(bound - 1) },
    { receiptId: String(bound + 1), blocksAgent: true },
  ]);
});
