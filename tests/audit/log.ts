// The log itself: what it holds, and that it is a chain.
import { randomInt } from 'node:crypto';

import { AuditEvent, EncodedAuditBatch } from '@waypost/proto/audit/v1/events';
import { startMockAgent } from '@waypost/testkit';
import { SEED } from '@waypost/wire/arbitraries';
import fc from 'fast-check';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';

import { firstBreak, readLog } from '../support/audit-chain.ts';
import { anyCallEvent, connectPublisher } from '../support/audit-events.ts';
import { gateway } from '../support/shared-gateway.ts';

let admin, agent, publisher;
beforeAll(async () => {
  agent = await startMockAgent();
  admin = gateway.admin;
  publisher = await connectPublisher(gateway);
});
afterAll(async () => {
  await publisher?.close();
  await agent?.stop();
});

const ofType = (type) => admin.data('GET', `/api/v1/audit/records?type=${type}&limit=100`);

const publish = (...events) => publisher.publish(events);

test('every change that an admin makes is recorded, with who made it', async () => {
  const { agent: registered, groupId, grantId, keyId } = await gateway.expose({ url: agent.url });
  const { id: userId } = await gateway.createUser('viewer');
  const changes = [
    ['PUT', `agents/${registered.id}`, { visibility: 'private' }],
    ['PUT', `agents/${registered.id}/access/${grantId}`, { rate_limit: 5 }],
    ['DELETE', `agents/${registered.id}/access/${grantId}`],
    ['DELETE', `agents/${registered.id}`],
    ['POST', `api-keys/${keyId}/revoke`],
    ['DELETE', `api-keys/${keyId}`],
    ['PUT', `user-groups/${groupId}`, { active: false }],
    ['DELETE', `user-groups/${groupId}`],
    ['PUT', `users/${userId}`, { role: 'operator' }],
    ['DELETE', `users/${userId}`],
    ['PUT', 'secrets/s', { value: 'v' }],
    ['DELETE', 'secrets/s'],
  ];

  for (const [method, path, body] of changes) await admin.data(method, `/api/v1/${path}`, body);

  const byAdmin = async () => (await readLog(admin)).filter((each) => each.caller_name === 'admin');
  const lifeOf = (thing) => ['created', 'updated', 'deleted'].map((verb) => `${thing}.${verb}`);
  await expect
    .poll(async () => (await byAdmin()).map(({ type }) => type).sort())
    .toEqual(
      [
        ...['agent', 'grant', 'group', 'user'].flatMap(lifeOf),
        ...['api_key.created', 'api_key.revoked', 'api_key.deleted'],
        ...['secret.stored', 'secret.deleted'],
      ].sort(),
    );
  expect(await ofType('user.updated')).toMatchObject([
    {
      service: 'auth',
      caller_kind: 'user',
      source_ip: '127.0.0.1',
      target_id: String(userId),
      details: { role: 'operator' },
    },
  ]);
});

test('a change that fails is not recorded', async () => {
  await admin.data('POST', '/api/v1/user-groups', { name: 'once' });
  await admin.send('POST', '/api/v1/user-groups', { name: 'once' });
  await admin.data('POST', '/api/v1/user-groups', { name: 'afterwards' });

  await expect
    .poll(async () => (await ofType('group.created')).map((each) => each.target_name))
    .toContain('afterwards');
  expect(
    (await ofType('group.created')).filter((each) => each.target_name === 'once'),
  ).toHaveLength(1);
});

test('a call that is still running is in the log, without an outcome', async () => {
  const answering = Promise.withResolvers();
  await using slow = await startMockAgent({ answer: answering.resolve });
  const { agent: registered, caller } = await gateway.expose({ url: slow.url });

  const reply = caller.say(registered.name);

  await expect
    .poll(() => gateway.callsTo(registered.id))
    .toMatchObject([{ response_status: null }]);
  (await answering.promise).end('{"jsonrpc":"2.0","id":7,"result":{"message":{}}}');
  await reply;
  await expect.poll(() => gateway.callsTo(registered.id)).toMatchObject([{ response_status: 200 }]);
});

test("an agent's log is paged, newest first", async () => {
  const { agent: registered, caller } = await gateway.expose({ url: agent.url });
  for (const name of ['a', 'b', 'c'])
    await caller.with({ 'user-agent': name }).say(registered.name);

  await expect
    .poll(() => admin.data('GET', `/api/v1/agents/${registered.id}/logs?limit=2&offset=1`))
    .toMatchObject([{ user_agent: 'b' }, { user_agent: 'a' }]);
});

test('an event that is delivered twice is stored once, under the name of its sender', async () => {
  const event = { id: crypto.randomUUID(), type: 'test.twice', occurredAt: new Date() };

  await publish(event, event);
  await expect.poll(() => ofType('test.twice')).toHaveLength(1);
  await publish(event, { ...event, type: 'test.marker' });

  await expect.poll(() => ofType('test.marker')).toHaveLength(1);
  expect(await ofType('test.twice')).toMatchObject([{ service: 'registry' }]);
});

test('no event, whatever it holds, blocks the log or breaks the chain', async () => {
  const nasty = `\0 \ud800 "quoted" \\x00 \u2028 ${'🌍'.repeat(3000)}`;
  const details = { [nasty]: nasty, 10: 'a', 9: 'b', '': '' };

  await publisher.publishBytes(Buffer.from('not protobuf \xff\xff\xff'));
  await publish(
    {
      id: nasty,
      type: 'test.nasty',
      caller: { kind: nasty, id: -1 },
      target: { type: nasty },
      details,
    },
    { id: 'far', type: 'test.nasty', occurredAt: new Date(8e15) },
  );

  await expect.poll(() => ofType('test.nasty')).toHaveLength(2);
  expect(await ofType('audit.unreadable')).toHaveLength(1);
  expect(firstBreak(await readLog(admin))).toBeUndefined();
});

test('an event that cannot be decoded does not take its batch with it', async () => {
  const good = AuditEvent.encode(AuditEvent.create({ id: 'good', type: 'test.beside' })).finish();
  // Its time has more seconds than a JavaScript number holds.
  const bad = Buffer.from('1a0a08ffffffffffffffff7f', 'hex');

  await publisher.publishBytes(EncodedAuditBatch.encode({ events: [bad, good] }).finish());

  await expect.poll(() => ofType('test.beside')).toHaveLength(1);
  expect(await ofType('audit.unreadable')).toHaveLength(2);
});

test('any batch is stored whole, in a chain that holds and totals that agree', async () => {
  const countOf = async (condition) =>
    (await gateway.sql(`select count(*)::int from audit.records where ${condition}`))[0].count;

  await fc.assert(
    fc.asyncProperty(fc.array(anyCallEvent, { minLength: 1, maxLength: 12 }), async (events) => {
      // Ids are new in each run, and shared by some of its events.
      const ids = [0, 1, 2].map(() => crypto.randomUUID());
      const batch = events.map((event) => ({ ...event, id: ids[event.id] }));
      await publisher.store(batch);

      const distinct = new Set(batch.map(({ id, type }) => id + type));
      expect(await countOf(`id = any('{${ids.join()}}')`)).toBe(distinct.size);
    }),
    // A batch that blocks the log would block every smaller one tried after it.
    { ...SEED, numRuns: 30, endOnFailure: true },
  );

  expect(firstBreak(await readLog(admin))).toBeUndefined();
  const { total } = await admin.data('GET', '/api/v1/oauth/audit/logs?limit=500');
  expect(total).toBe(await countOf(`type in ('call.admitted', 'call.refused')`));
  for (const report of ['stats', 'tools/top', 'users/top', 'proxy/7', 'export', 'chain']) {
    expect((await admin.send('GET', `/api/v1/oauth/audit/${report}`)).status, report).toBe(200);
  }
});

test('totals of usage survive keys too long for an index, and sums too large', async () => {
  // Random text, because Postgres compresses an index entry before it measures it.
  const long = String.fromCharCode(
    ...Array.from({ length: 2000 }, () => randomInt(0x4e00, 0x9fff)),
  );
  const huge = String(Number.MAX_SAFE_INTEGER);
  const finished = (details) => ({
    id: crypto.randomUUID(),
    type: 'call.finished',
    occurredAt: new Date('2001-02-03'),
    target: { type: 'proxy', id: '8' },
    details: { input_tokens: huge, cost_nano_usd: huge, duration_ms: huge, ...details },
  });

  await publisher.store([finished({ billed_model: long, path: long })]);
  await publisher.store(Array.from({ length: 1100 }, () => finished()));
  await publisher.store([finished()]);

  const usage = await admin.send('GET', '/api/v1/usage?from=2001-02-03&to=2001-02-03');
  expect(usage.status).toBe(200);
  expect(usage.text).toContain(`"input_tokens":${huge}`);
});

test('two replicas extend one chain', async () => {
  const { stack } = gateway;
  const ports = {
    WAYPOST_INTERNAL_GRPC_PORT: String(await stack.ports.claim()),
    WAYPOST_METRICS_PORT: String(await stack.ports.claim()),
  };
  await stack.supervisor.start(stack.service('audit', 'second-audit', ports));
  onTestFinished(() => stack.supervisor.stop('second-audit'));

  const storedBy = (port) => gateway.metricAt(port, 'waypost_audit_records_stored_total');
  const firstPort = stack.plan.ports.audit.metrics;
  const before = await storedBy(firstPort);

  // JetStream decides which replica gets a message, so publish until both have had some.
  await expect
    .poll(async () => {
      for (let n = 0; n < 50; n++) await publish({ id: crypto.randomUUID(), type: 'test.shared' });
      return Math.min(
        (await storedBy(firstPort)) - before,
        await storedBy(ports.WAYPOST_METRICS_PORT),
      );
    })
    .toBeGreaterThan(0);

  expect(firstBreak(await readLog(admin))).toBeUndefined();
});

// Last, because it breaks the chain.
test('a record that was changed or removed in the database shows', async () => {
  expect(firstBreak(await readLog(admin))).toBeUndefined();
  await gateway.sql('alter table audit.records disable trigger records_append_only');

  await gateway.sql(`update audit.records set caller_name = 'someone else' where sequence = 5`);
  expect(firstBreak(await readLog(admin))).toBe(5);

  await gateway.sql('delete from audit.records where sequence = 3');
  expect(firstBreak(await readLog(admin))).toBe(3);
});
