// What holds for any request, and for the management API.
import { once } from 'node:events';
import http2 from 'node:http2';
import { connect } from 'node:net';
import { text } from 'node:stream/consumers';

import { GroupServiceDefinition } from '@waypost/proto/auth/v1/groups';
import { Api } from '@waypost/testkit';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';

import { connectPublisher } from '../../support/audit-events.ts';
import { exposeMock } from '../../support/exposed-mock.ts';
import { GrpcClient } from '../../support/grpc.ts';
import {
  edge,
  expectEdge,
  letters,
  limit,
  rowOf,
  times,
  words,
} from '../../support/limit-cases.ts';
import { gateway } from '../../support/shared-gateway.ts';
import { fillBelow } from './seeding.ts';

const HEALTH = '/grpc.health.v1.Health';
const NOTHING = Buffer.alloc(0);

let grpc;
beforeAll(() => {
  grpc = new GrpcClient(gateway);
});
afterAll(() => grpc.channel.close());

const manage = (method, path, body) => gateway.admin.send(method, `/api/v1/${path}`, body);
const tooLarge = ({ bound }) => ({
  code: 'RESOURCE_EXHAUSTED',
  message: expect.stringContaining(`over ${bound} bytes`),
});

/** A route that takes any object, and answers 200. */
function sendJson(member: string) {
  return manage('POST', 'policies/validate', `{"policy":{"a":${member}}}`);
}

describe('any request', () => {
  limit.reached('Request headers', async ({ bound, status }) => {
    async function statusWith(padding) {
      const socket = connect(Number(new URL(gateway.url).port), '127.0.0.1');
      socket.write(head(padding));
      return Number((await text(socket)).split(' ')[1]);
    }
    // Not /health, which says 503 in a stall.
    const head = (padding) => `GET /nowhere HTTP/1.0\r\nx: ${letters(padding)}\r\n\r\n`;

    // Node does not count what separates the names and the values.
    expect(await statusWith(bound - head(0).length)).toBe(404);
    expect(await statusWith(bound - '/nowherex'.length + 1)).toBe(status);
  });

  limit.reached('Metadata of a gRPC call', async (row) => {
    const check = (length) =>
      grpc.send({ headers: { x: letters(length) } }, `${HEALTH}/Check`, NOTHING);
    const clientsOwn = 64;

    expect(await check(row.bound - clientsOwn)).toMatchObject({ code: 'OK' });
    expect(await check(row.bound)).toMatchObject(tooLarge(row));
  });

  limit.reached('One segment of a path, such as a name', async ({ bound, status }) => {
    const get = (length) =>
      gateway.admin.send('GET', `/agents/${letters(length)}/.well-known/agent.json`);

    expect((await get(bound)).status).toBe(404);
    expect(await get(bound + 1)).toMatchObject({
      status,
      text: expect.stringContaining('too long'),
    });
  });

  limit.reached(
    'Depth of JSON',
    edge((depth) => sendJson('['.repeat(depth - 2) + ']'.repeat(depth - 2))),
  );

  limit.reached('`tracestate`', async ({ bound }) => {
    const { mock, caller, path } = await exposeMock(gateway);
    const traceparent = `00-${'1'.repeat(32)}-${'2'.repeat(16)}-01`;
    const states = [bound, bound + 1].map((length) =>
      `a=${letters(200)},b=${letters(200)},c=`.padEnd(length, 'x'),
    );

    for (const tracestate of states)
      await caller.with({ traceparent, tracestate }).send('POST', path, Api.message('hi'));

    expect(mock.calls.map(({ headers }) => headers.tracestate)).toEqual([states[0], undefined]);
  });

  limit.reached('Calls in progress on a gRPC connection', async ({ bound }) => {
    const session = http2.connect(`http://127.0.0.1:${gateway.stack.plan.grpcPort}`);
    onTestFinished(() => session.destroy());
    const [{ maxConcurrentStreams }] = await once(session, 'remoteSettings');
    const headers = {
      ':method': 'POST',
      ':path': `${HEALTH}/Watch`,
      'content-type': 'application/grpc',
      te: 'trailers',
    };
    const watch = () => session.request(headers).end(Buffer.alloc(5));
    const calls = times(bound, watch);
    await Promise.all(calls.map((call) => once(call, 'response')));

    const heard = vi.fn();
    watch().on('response', heard).on('error', heard);
    await new Promise((resolve) => session.ping(resolve));

    expect(maxConcurrentStreams).toBe(bound);
    expect(heard).not.toHaveBeenCalled();
  });

  limit.reached('A request for gRPC health or reflection', async (row) => {
    // Bytes that are no message: at the bound they are read, and past it they are not.
    const check = (size) =>
      grpc.send(gateway.anonymous, `${HEALTH}/Check`, Buffer.alloc(size, 0xff));

    expect(await check(row.bound)).toMatchObject({ code: 'INVALID_ARGUMENT' });
    expect(await check(row.bound + 1)).toMatchObject(tooLarge(row));
  });
});

describe('management', () => {
  limit.reached('A management request, over REST or gRPC', async (row) => {
    const path = `/${GroupServiceDefinition.fullName}/CreateGroup`;
    const overGrpc = (size) => grpc.send(gateway.admin, path, Buffer.alloc(size, 0xff));

    await expectEdge(row, (size) =>
      manage('POST', 'user-groups', '{"name":"padded"}'.padEnd(size)),
    );
    expect(await overGrpc(row.bound)).toMatchObject({ code: 'INVALID_ARGUMENT' });
    expect(await overGrpc(row.bound + 1)).toMatchObject(tooLarge(row));
  });

  limit.seeded(
    'Webhooks',
    edge(async (count) => {
      const row = {
        url: "''",
        description: "'seeded'",
        event_types: "'{}'",
        secret_reference: "''",
      };
      await fillBelow(count, { table: 'audit.webhooks', row, seeded: "description = 'seeded'" });
      return manage('POST', 'webhooks', {
        url: 'http://127.0.0.1/',
        event_types: ['budget.exceeded'],
        active: false,
      });
    }),
  );

  limit.seeded(
    'Price overrides',
    edge(async (count) => {
      const row = { model: "'seeded' || n", rates: "'{}'" };
      await fillBelow(count, {
        table: 'registry.price_overrides',
        row,
        seeded: "model like 'seeded%'",
      });
      return manage('PUT', 'price-overrides', {
        model: `model-${count}`,
        rates: { input: 1, output: 1 },
      });
    }),
  );

  limit.seeded('Secrets of an agent', async (row) => {
    const { agent } = await gateway.expose({
      agent_card: { name: 'A', description: '' },
      delivery: 'connected',
    });
    const put = (name) =>
      manage('PUT', `agents/${agent.id}/secrets/${name}`, { value: 'a secret' });
    const own = `name like '${agent.id}/%'`;
    const masterKey = '(select id from token_vault.master_keys)';
    const secret = {
      namespace: "'agent-secrets'",
      name: `'${agent.id}/' || n`,
      master_key_id: masterKey,
      wrapped_key: "''",
      ciphertext: "''",
    };

    await expectEdge(row, async (count) => {
      await fillBelow(count, {
        table: 'token_vault.secrets',
        counted: own,
        row: secret,
        seeded: own,
      });
      return put(count);
    });
    expect((await put(row.bound)).status, 'One that is replaced').toBe(200);
  });
});

describe('the audit log', () => {
  let publisher;
  beforeAll(async () => {
    publisher = await connectPublisher(gateway);
  });
  afterAll(() => publisher?.close());

  async function stored(fields) {
    await publisher.store([{ id: crypto.randomUUID(), type: 'test.limit', ...fields }]);
    return (await gateway.admin.data('GET', '/api/v1/audit/records?type=test.limit&limit=1'))[0];
  }
  const detailsKeptOf = async (entries) =>
    Object.keys((await stored({ details: Object.fromEntries(entries) })).details);

  limit.reached('A name in a record', async ({ bound }) => {
    const record = await stored({
      caller: { name: letters(bound) },
      target: { name: letters(bound + 1) },
    });

    expect(record).toMatchObject({ caller_name: letters(bound), target_name: letters(bound) });
  });

  limit.reached('A detail of a record', async ({ bound }) => {
    const { details } = await stored({ details: { at: letters(bound), past: letters(bound + 1) } });

    expect(details).toEqual({ at: letters(bound), past: letters(bound) });
  });

  limit.reached('Details of a record', async ({ bound }) => {
    expect(await detailsKeptOf(words(bound + 1).map((name) => [name, 'x']))).toHaveLength(bound);
  });

  limit.reached('Details of a record, together', async ({ bound }) => {
    const full = words(20).map((name) => [name, letters(bound / 20 - name.length)]);

    expect((await detailsKeptOf([...full, ['z', '']])).sort()).toEqual(words(20).sort());
  });
});

// Each wrong item is a finding, which takes a hundred times the memory of the item.
describe('a body that is full of wrong items is refused within the memory cap:', () => {
  const wrong = (count) => Array(count).fill(0);
  const most = rowOf('Values in JSON').bound - 100;

  test('the parts of a message', async () => {
    const { invoke } = await exposeMock(gateway);

    expect((await invoke({ message: { parts: wrong(most) } })).body.error).toContain(
      'parts must have at most',
    );
  });

  test('the memories of a profile', async () => {
    const profile = { memories: { 'a2p:episodic': wrong(most / 2) } };

    expect((await gateway.admin.send('POST', '/api/profiles', profile)).status).toBe(400);
  });
});
