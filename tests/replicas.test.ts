// Two routers, and what holds while a part of the system is down.
import { setTimeout as sleep } from 'node:timers/promises';

import { Gateway, startMockAgent } from '@waypost/testkit';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';

import { firstBreak, readLog } from './support/audit-chain.ts';

const REVOCATION_PROMISE_MS = 1000;

let gateway, agent, second;
beforeAll(async () => {
  [gateway, agent] = await Promise.all([Gateway.start(), startMockAgent()]);
  second = await gateway.addRouter();
});
afterAll(() => Promise.all([gateway?.stop(), agent?.stop()]));
beforeEach(async () => {
  agent.calls.length = 0;
  for (const url of [gateway.url, second.url]) {
    await expect.poll(async () => (await fetch(`${url}/health`)).status).toBe(200);
  }
});

const revoke = (keyId) => gateway.admin.data('POST', `/api/v1/api-keys/${keyId}/revoke`);
const times = (count, action) => Promise.all(Array.from({ length: count }, (_, n) => action(n)));
const countOf = (replies, status) => replies.filter((reply) => reply.status === status).length;

/** An access that both routers have in their views. */
async function warmAccess(rateLimit = 0) {
  const access = await gateway.expose({ url: agent.url }, rateLimit);
  const say = (url = gateway.url) => access.caller.at(url).say(access.agent.name);
  expect([(await say()).status, (await say(second.url)).status]).toEqual([200, 200]);
  agent.calls.length = 0;
  return { ...access, say };
}

describe('a revoked key', () => {
  test('stops on a second router within a second', async () => {
    const { keyId, say } = await warmAccess();

    await revoke(keyId);
    await sleep(REVOCATION_PROMISE_MS);

    expect((await say(second.url)).status).toBe(401);
  });

  test('stops on a router that was frozen meanwhile, from its first call', async () => {
    const { keyId, say } = await warmAccess();

    gateway.signal(second.name, 'SIGSTOP');
    await revoke(keyId);
    await sleep(REVOCATION_PROMISE_MS);
    const waiting = say(second.url);
    gateway.signal(second.name, 'SIGCONT');

    expect((await waiting).status).toBe(401);
  });

  test('stops even if NATS is down, and stays stopped when it is back', async () => {
    const { keyId, say } = await warmAccess();

    await gateway.without('nats', async () => {
      await revoke(keyId);
      await sleep(REVOCATION_PROMISE_MS);
      expect((await say(second.url)).status).toBe(401);
    });

    expect((await say(second.url)).status).toBe(401);
    await expect
      .poll(() => gateway.admin.data('GET', '/api/v1/audit/records?type=api_key.revoked&limit=1'))
      .toMatchObject([{ target_id: String(keyId) }]);
  });
});

describe('a rate limit holds across routers', () => {
  test('exactly, when it is small', async () => {
    const { agent: registered, caller } = await gateway.expose({ url: agent.url }, 10);
    const say = (n) => caller.at(n % 2 ? second.url : gateway.url).say(registered.name);

    const replies = await times(40, say);

    expect([countOf(replies, 200), countOf(replies, 429)]).toEqual([10, 30]);
    expect(agent.calls).toHaveLength(10);
  });

  test('when it is leased in blocks, whose unused permits come back', async () => {
    const limit = 900;
    const { agent: registered, caller } = await gateway.expose({ url: agent.url }, limit);
    const leasesBefore = await leasesServed();

    // With over a tenth of the limit gone, a block is held for two seconds and not for twenty.
    await times(100, () => caller.say(registered.name));
    // The second router takes a block of 9, uses one permit, and falls silent.
    await caller.at(second.url).say(registered.name);
    const burst = async () => {
      await times(50, () => caller.say(registered.name));
      return agent.calls.length;
    };
    await expect.poll(burst, { interval: 1 }).toBeGreaterThanOrEqual(limit);
    await times(20, () => caller.at(second.url).say(registered.name));

    expect(agent.calls).toHaveLength(limit);
    expect((await leasesServed()) - leasesBefore).toBeLessThan(limit / 3);
  });

  const leasesServed = () =>
    gateway.metric(
      'auth',
      'waypost_rpc_duration_seconds_count{rpc="waypost.auth.v1.AdmissionService/LeaseQuota"',
    );
});

describe('while audit is down', () => {
  test('calls are served, and appear once each when it returns', async () => {
    const { agent: registered, say } = await warmAccess();

    await gateway.without('audit', async () => {
      const replies = await times(60, (n) => say(n % 2 ? second.url : gateway.url));
      expect(countOf(replies, 200)).toBe(60);
      expect((await gateway.anonymous.send('GET', '/health')).status).toBe(200);
    });

    await expect
      .poll(async () => (await gateway.callsTo(registered.id)).map((call) => call.response_status))
      .toEqual(Array(62).fill(200));
    expect(firstBreak(await readLog(gateway.admin))).toBeUndefined();
  });

  test('because it was killed with records in hand, no call is lost or doubled', async () => {
    const { agent: registered, say } = await warmAccess();

    // Frozen, it is sent records that it never acknowledges.
    gateway.signal('audit', 'SIGSTOP');
    await times(40, () => say());
    gateway.signal('audit', 'SIGKILL');
    await times(40, () => say());

    await expect
      .poll(async () => (await gateway.callsTo(registered.id)).map((call) => call.response_status))
      .toEqual(Array(82).fill(200));
  });
});

describe('while NATS is down', () => {
  test('no call reaches an agent, because none could be recorded', async () => {
    // The refused call must not use up the third permit.
    const { agent: registered, say } = await warmAccess(3);
    const first = await warmAccess();

    await gateway.without('nats', async () => {
      // This one waits for another server to take over. Later ones are refused at once.
      expect((await first.say()).status).toBe(503);
      const reply = await say();
      expect(reply.status).toBe(503);
      expect(reply.body.error.message).toMatch(/cannot be recorded in the audit log/);
      expect(await gateway.anonymous.send('GET', '/health')).toMatchObject({
        status: 503,
        body: { unavailable: ['nats'] },
      });
    });

    expect(agent.calls).toEqual([]);
    expect((await say()).status).toBe(200);
    await expect
      .poll(async () => (await gateway.callsTo(registered.id)).map((call) => call.response_status))
      .toEqual([200, 200, 503, 200]);
  });

  test('calls pass if the operator chose so, and are recorded afterwards', async () => {
    const lenient = await gateway.addRouter({ WAYPOST_AUDIT_REQUIRED: 'false' });
    const { agent: registered, say } = await warmAccess();

    const reply = await gateway.without('nats', () => say(lenient.url));

    expect(reply.status).toBe(200);
    await expect.poll(() => gateway.callsTo(registered.id)).toHaveLength(3);
    await gateway.stack.supervisor.stop(lenient.name);
  });
});

test('a call waits for its record: while NATS is frozen, the agent hears nothing', async () => {
  const { say } = await warmAccess();

  gateway.signal('nats', 'SIGSTOP');
  const reply = await say().finally(() => gateway.signal('nats', 'SIGCONT'));

  expect(reply.status).toBe(503);
  expect(agent.calls).toEqual([]);
});

test('a record that was on its way when NATS died fails no call once NATS is back', async () => {
  const { say } = await warmAccess();
  gateway.signal('nats', 'SIGSTOP');
  const stranded = say();
  await sleep(200);
  gateway.signal('nats', 'SIGKILL');

  await gateway.without('nats', () => Promise.resolve());

  expect((await say()).status).toBe(200);
  await stranded;
});

test('a warm call needs neither auth, the registry, the vault nor Postgres', async () => {
  const credential = { type: 'bearer', value: 'upstream-token' };
  const { agent: registered, caller } = await gateway.expose({ url: agent.url, credential });
  const { caller: stranger } = await gateway.createKey();
  const loads = () => gateway.metric('message-router', 'waypost_view_loads_total');
  const loadsForOneCall = async () => {
    const before = await loads();
    await caller.say(registered.name);
    return (await loads()) - before;
  };
  await expect.poll(loadsForOneCall).toBe(0);

  await gateway.without(['auth', 'registry', 'token-vault', 'postgres'], async () => {
    await expect.poll(async () => (await caller.say(registered.name)).status).toBe(200);

    const cold = await stranger.say(registered.name);
    expect(cold.status).toBe(503);
    expect(cold.body.error.message).toBe('The auth service did not answer');
  });
});

test('while Postgres is down, the API says so, and recovers by itself', async () => {
  const list = () => gateway.admin.send('GET', '/api/v1/user-groups');
  await list();

  const reply = await gateway.without('postgres', list);

  expect(reply.status).toBe(503);
  expect(reply.body.error).toBe('The database is not available');
  await expect.poll(async () => (await list()).status).toBe(200);
});
