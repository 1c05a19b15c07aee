// Webhooks: what is sent and how it is signed, what happens when that fails, and budget alerts.
import { once } from 'node:events';
import { createServer } from 'node:http';

import { AuditBatch } from '@waypost/proto/audit/v1/events';
import { createLogger } from '@waypost/runtime/logger';
import { Bus } from '@waypost/runtime/nats/bus';
import { AUDIT } from '@waypost/runtime/nats/streams';
import { answerAsLlm, startMockUpstream } from '@waypost/testkit';
import { Webhook } from 'standardwebhooks';
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest';

import { CHAT, chatRequest, pricedModel } from '../support/llm.ts';
import { filesContaining } from '../support/scratch.ts';
import { gateway } from '../support/shared-gateway.ts';

const DENIED_HOST = '127.0.0.2';
const BLOCKED = 'oauth.user.blocked';

let admin, bus;
beforeAll(async () => {
  admin = gateway.admin;
  const { natsUrl, certificates } = gateway.stack.plan;
  const options = { service: 'auth', servers: [natsUrl], tls: certificates.tlsOf('auth') };
  bus = await Bus.connect(options, createLogger('test', 'silent'));
});
afterAll(async () => {
  await bus?.[Symbol.asyncDispose]();
});

const answering = (status, headers) => (response) => response.writeHead(status, headers).end();
const neverAnswering = () => undefined;

function userEvent(type = BLOCKED, details = {}) {
  const target = { type: 'user', id: '7', name: 'zoë@example.com' };
  return { id: crypto.randomUUID(), type, occurredAt: new Date(), target, details };
}

function publish(...events) {
  return bus.publish(AUDIT, AuditBatch.encode(AuditBatch.create({ events })).finish());
}

/** A webhook and its receiver, for the length of one test. */
async function subscribe(fields = {}, answer = answering(204)) {
  const receiver = await startMockUpstream(answer);
  const webhook = await admin.data('POST', '/api/v1/webhooks', {
    url: `${receiver.url}/hook?token=in-the-url`,
    event_types: [BLOCKED],
    ...fields,
  });
  const path = `/api/v1/webhooks/${webhook.id}`;
  onTestFinished(async () => {
    await admin.send('DELETE', path);
    await receiver.stop();
  });

  return {
    ...webhook,
    path,
    receiver,
    /** What has arrived, as the official library accepts it. */
    events: () => receiver.requests.map((request) => verify(webhook.secret, request)),
    deliveries: async () => (await admin.data('GET', `${path}/deliveries`)).deliveries,
    countOf: async (status) =>
      (await admin.data('GET', `${path}/deliveries?status=${status}`)).total,
    setDeliveries: (changes) =>
      gateway.sql(`update audit.webhook_deliveries set ${changes} where webhook_id = $1`, [
        webhook.id,
      ]),
    async audited(type) {
      const records = await admin.data('GET', `/api/v1/audit/records?type=${type}`);
      return records.filter((record) => record.target_id === String(webhook.id));
    },
  };
}

function verify(secret, { text, headers }) {
  return new Webhook(secret).verify(text, headers);
}

async function vaultedSecrets() {
  return (await gateway.sql(`select from token_vault.secrets where namespace = 'webhooks'`)).length;
}

describe('an event', () => {
  test('reaches the webhooks that ask for it, signed, and once if it is published twice', async () => {
    const hook = await subscribe({ event_types: [BLOCKED, 'oauth.session.created'] });
    const other = await subscribe({ event_types: ['oauth.token.refreshed'] });
    const inactive = await subscribe({ active: false });
    const event = userEvent(BLOCKED, { provider_id: '3' });
    const later = userEvent('oauth.session.created');

    await publish(event, userEvent('oauth.session.expired'));
    await publish(event, later);

    await expect.poll(hook.deliveries).toMatchObject(
      [later, event].map(({ id }) => ({
        event_id: id,
        status: 'delivered',
        attempts: 1,
        response_status: 204,
        next_attempt_at: null,
      })),
    );
    const request = hook.receiver.requests.find((one) => one.headers['webhook-id'] === event.id);
    expect(request.url).toBe('/hook?token=in-the-url');
    expect(verify(hook.secret, request)).toEqual({
      type: BLOCKED,
      timestamp: event.occurredAt.toISOString(),
      data: { id: event.id, target: event.target, details: { provider_id: '3' } },
    });
    expect(() => verify(other.secret, request)).toThrow('No matching signature');
    expect([await other.deliveries(), await inactive.deliveries()]).toEqual([[], []]);
  });

  test('arrives whatever its details hold', async () => {
    const hook = await subscribe();

    await publish(userEvent(BLOCKED, { nul: 'a\0b', quotes: `"'\\{,}`, long: '😀'.repeat(9000) }));

    await expect.poll(hook.events).toMatchObject([{ data: { details: { quotes: `"'\\{,}` } } }]);
  });

  test('is not held up by a webhook that hangs, and neither is the log', async () => {
    const unanswered = [];
    const hanging = await subscribe({}, (response) => unanswered.push(response));
    const healthy = await subscribe();
    const events = Array.from({ length: 40 }, () => userEvent());

    await publish(...events);

    await expect.poll(() => healthy.countOf('delivered')).toBe(40);
    expect(await hanging.countOf('pending')).toBe(40);
    await expect.poll(() => unanswered.filter((response) => !response.closed)).toHaveLength(8);
  });
});

describe('a delivery', () => {
  test('is sent again after a failure, with the same id and body', async () => {
    const hook = await subscribe({}, answering(503));
    await publish(userEvent());
    await expect
      .poll(hook.deliveries)
      .toMatchObject([{ status: 'pending', error: 'The receiver answered HTTP 503' }]);

    hook.receiver.answer = answering(200);

    await expect.poll(hook.deliveries).toMatchObject([{ status: 'delivered', error: null }]);
    expect(hook.events().length).toBeGreaterThan(1);
    const sent = hook.receiver.requests.map(({ headers, text }) => headers['webhook-id'] + text);
    expect(new Set(sent).size).toBe(1);
  });

  test('follows no redirect, and is abandoned and audited after its last attempt', async () => {
    const hook = await subscribe({}, answering(307, { location: '/elsewhere' }));
    const event = userEvent();
    await publish(event);

    await expect
      .poll(async () => {
        await hook.setDeliveries(
          "attempts = greatest(attempts, 149), due_at = due_at - interval '1 minute'",
        );
        return hook.audited('webhook.abandoned');
      })
      .toMatchObject([{ details: { event_id: event.id, attempts: '150' } }]);

    expect(await hook.deliveries()).toMatchObject([{ status: 'abandoned', response_status: 307 }]);
    expect(hook.receiver.requests.map(({ url }) => url)).not.toContain('/elsewhere');
  });

  test('survives kill -9 in the middle of an attempt', async () => {
    const hook = await subscribe({}, neverAnswering);
    await publish(userEvent());
    await expect.poll(hook.events).toHaveLength(1);

    gateway.signal('audit', 'SIGKILL');
    hook.receiver.answer = answering(200);
    await hook.setDeliveries('due_at = now()');

    await expect.poll(hook.deliveries).toMatchObject([{ status: 'delivered' }]);
    expect(hook.events()).toHaveLength(2);
  });

  test('is not sent to a denied address, which is also refused when it is given', async () => {
    let connections = 0;
    await using denied = createServer().on('connection', () => connections++);
    await once(denied.listen(0, DENIED_HOST), 'listening');
    const url = `http://${DENIED_HOST}:${denied.address().port}/`;
    const hook = await subscribe();
    const error = expect.stringContaining('WAYPOST_OUTBOUND_DENY');

    const created = await admin.send('POST', '/api/v1/webhooks', { url, event_types: [BLOCKED] });
    const updated = await admin.send('PUT', hook.path, { url });
    // As if its host name had come to resolve there.
    await gateway.sql('update audit.webhooks set url = $1 where id = $2', [url, hook.id]);
    await publish(userEvent());

    expect([created, updated]).toMatchObject(Array(2).fill({ status: 400, body: { error } }));
    await expect.poll(hook.deliveries).toMatchObject([{ status: 'pending', error }]);
    expect(connections).toBe(0);
  });
});

describe('a webhook', () => {
  test('can be changed and tested, and is audited without the path of its URL', async () => {
    const hook = await subscribe({ active: false });
    expect((await admin.send('POST', `${hook.path}/test`)).status).toBe(409);

    const changes = { active: true, event_types: ['budget.exceeded'], description: 'Pager' };
    await admin.data('PUT', hook.path, changes);
    const { event_id } = await admin.data('POST', `${hook.path}/test`);

    expect(await admin.data('GET', hook.path)).toMatchObject({ ...changes, url: hook.url });
    await expect
      .poll(hook.events)
      .toMatchObject([{ type: 'webhook.test', data: { id: event_id } }]);
    await expect
      .poll(() => hook.audited('webhook.created'))
      .toMatchObject([{ caller_name: 'admin', details: { url: hook.receiver.url } }]);
    expect((await admin.send('GET', '/api/v1/audit/records')).text).not.toContain('in-the-url');
  });

  test('signs with its last two secrets, which show once and are deleted with it', async () => {
    const hook = await subscribe();
    const rotate = async () => (await admin.data('POST', `${hook.path}/rotate-secret`)).secret;
    const [first, second, third] = [hook.secret, await rotate(), await rotate()];

    await admin.data('POST', `${hook.path}/test`);

    await expect.poll(() => hook.receiver.requests).toHaveLength(1);
    const [request] = hook.receiver.requests;
    expect(() => verify(first, request)).toThrow('No matching signature');
    expect(verify(second, request)).toEqual(verify(third, request));

    await gateway.sql('checkpoint');
    const routes = [hook.path, '/api/v1/webhooks', '/api/v1/audit/records'];
    const replies = await Promise.all(routes.map((route) => admin.send('GET', route)));
    const key = third.slice('whsec_'.length);
    expect([...replies.map(({ text }) => text), ...gateway.logs].join()).not.toContain(key);
    expect(filesContaining(gateway.dataDir, key)).toEqual([]);

    await expect.poll(vaultedSecrets).toBe(2);
    await admin.data('DELETE', hook.path);
    expect((await admin.send('POST', `${hook.path}/rotate-secret`)).status).toBe(404);
    await expect.poll(vaultedSecrets).toBe(0);
  });

  test('sheds an expired secret, an event that waited too long, and old results', async () => {
    const [held, done] = [await subscribe({}, neverAnswering), await subscribe()];
    await admin.data('POST', `${held.path}/rotate-secret`);
    await publish(userEvent());
    await expect.poll(done.deliveries).toMatchObject([{ status: 'delivered' }]);
    await admin.data('PUT', held.path, { active: false });

    // Tidying runs at each start.
    await gateway.without('audit', async () => {
      await gateway.sql('update audit.webhooks set previous_secret_expires_at = now()');
      await held.setDeliveries(`created_at = now() - interval '4 days'`);
      await done.setDeliveries(`created_at = now() - interval '8 days'`);
    });

    await expect.poll(() => held.audited('webhook.abandoned')).toHaveLength(1);
    await expect.poll(done.deliveries).toEqual([]);
    await expect.poll(vaultedSecrets).toBe(2);
    expect(await admin.data('GET', held.path)).toMatchObject({ previous_secret_expires_at: null });
  });

  test.each([
    [{ event_types: [] }, 'event_types must not be empty'],
    [{ event_types: ['call.admitted'] }, 'event_types[0] must be one of: oauth.session.created'],
    [{ event_types: [BLOCKED, BLOCKED] }, 'event_types must not name a type twice'],
    [{ url: 'ftp://127.0.0.1/' }, 'url must be an http or https URL'],
    [{ url: 'http://a:b@127.0.0.1/' }, 'url must not contain a user name or password'],
    [{ secret: 'whsec_mine' }, 'unknown field: secret'],
  ])('with %j is refused', async (fields, error) => {
    const hook = await subscribe();

    const reply = await admin.send('PUT', hook.path, fields);

    expect(reply).toMatchObject({ status: 400, body: { error: expect.stringContaining(error) } });
  });
});

describe('budget alerts', () => {
  const [REACHED, EXCEEDED] = ['budget.threshold_reached', 'budget.exceeded'];
  let upstream, routerUrls, model;
  beforeAll(async () => {
    upstream = await startMockUpstream(answerAsLlm);
    routerUrls = [gateway.url, (await gateway.addRouter()).url];
    // The mock's 500 tokens of output cost one dollar.
    model = await pricedModel(gateway, { input: 0, output: 2000 });
  });
  afterAll(() => upstream?.stop());

  async function withBudget(group) {
    const hook = await subscribe({ event_types: [REACHED, EXCEEDED] });
    const fields = { type: 'llm', target: upstream.url };
    const { caller, proxy, groupId } = await gateway.exposeProxy(fields, {}, group);
    const groupPath = `/api/v1/user-groups/${groupId}`;
    let calls = 0;

    /** Takes turns between the routers, and waits until the spending is reported. */
    async function call() {
      const url = routerUrls[calls++ % routerUrls.length];
      const request = chatRequest({ model, max_tokens: 500 });
      const { status } = await caller.at(`${url}/proxy/${proxy.id}`).send('POST', CHAT, request);
      await admin.at(url).data('GET', `${groupPath}/budget-status`);
      return status;
    }
    return {
      hook,
      groupId,
      groupPath,
      call,
      async spend(dollars) {
        // A call is refused for as long as the other router holds what is left.
        for (let spent = 0; spent < dollars; spent++) await expect.poll(call).toBe(200);
      },
      alerts: () =>
        hook
          .events()
          .map(({ type, data }) => `${type} ${data.details.spent}`)
          .sort(),
    };
  }

  test('come once for each crossing, and again with a raised budget', async () => {
    const budget = await withBudget({ monthly_budget: 3, warning_threshold: 0.3 });
    await budget.spend(3);
    expect([await budget.call(), await budget.call()]).toEqual([402, 402]);

    await admin.data('PUT', budget.groupPath, { monthly_budget: 4 });
    await budget.spend(1);

    await expect
      .poll(budget.alerts)
      .toEqual([`${EXCEEDED} 3.00`, `${EXCEEDED} 4.00`, `${REACHED} 1.00`]);
    expect(budget.hook.events().find(({ type }) => type === REACHED).data).toMatchObject({
      target: { type: 'group', id: String(budget.groupId) },
      details: {
        month: expect.stringMatching(/^\d{4}-\d\d$/),
        threshold: '0.90',
        monthly_budget: '3.00',
      },
    });
  });

  test('come again after a reset, and in a new month', async () => {
    const budget = await withBudget({ monthly_budget: 100, warning_threshold: 0.01 });
    const alertCount = () => budget.alerts().length;
    await budget.spend(1);
    await expect.poll(alertCount).toBe(1);

    await admin.data('PUT', `${budget.groupPath}/reset-budget`);
    await budget.spend(1);
    await expect.poll(alertCount).toBe(2);

    await gateway.sql(
      `update auth.spending set month = month - interval '1 month' where user_group_id = $1`,
      [budget.groupId],
    );
    await budget.spend(1);
    await expect.poll(budget.alerts).toEqual(Array(3).fill(`${REACHED} 1.00`));
  });

  test('come with the next call when a budget is lowered under what is spent', async () => {
    const budget = await withBudget({ monthly_budget: 100 });
    await budget.spend(1);

    await admin.data('PUT', budget.groupPath, { monthly_budget: 0.5 });

    await expect.poll(budget.call).toBe(402);
    await expect.poll(budget.alerts).toEqual([`${EXCEEDED} 1.00`, `${REACHED} 1.00`]);
  });

  test('come when what a dead router held is charged', async () => {
    const budget = await withBudget({ monthly_budget: 10 });
    await gateway.sql(
      `with total as (insert into auth.spending values ($1, now(), 0))
       insert into auth.budget_leases
       values (gen_random_uuid(), $1, 1, 9e9, 0, now() - interval '2 minutes')`,
      [budget.groupId],
    );

    await expect.poll(budget.alerts).toEqual([`${REACHED} 9.00`]);
  });
});

test('the last place for a webhook goes to one of several that are created at once', async () => {
  onTestFinished(() => gateway.sql(`delete from audit.webhooks where description = 'crowd'`));
  await gateway.sql(
    `insert into audit.webhooks (url, description, event_types, secret_reference, active)
     select '', 'crowd', '{}', '', false
     from generate_series(1, 99 - (select count(*) from audit.webhooks))`,
  );
  const fields = { url: 'http://127.0.0.1/', description: 'crowd', active: false };
  const create = () =>
    admin.send('POST', '/api/v1/webhooks', { ...fields, event_types: [BLOCKED] });

  const replies = await Promise.all(Array.from({ length: 6 }, create));

  expect(replies.map(({ status }) => status).sort()).toEqual([200, 409, 409, 409, 409, 409]);
});
