// Budgets, prices and usage reports.
import { answerAsLlm, chatChunk, startMockUpstream } from '@waypost/testkit';
import { allPages } from '@waypost/wire/pages';
import { afterAll, beforeAll, beforeEach, describe, expect, test, vi } from 'vitest';

import { killRouter } from '../support/extra-router.ts';
import { CHAT, chatRequest, lastCall, pricedModel } from '../support/llm.ts';
import { gateway, secondRouter } from '../support/shared-gateway.ts';
import { blocksOf, startStream } from '../support/streams.ts';

let upstream, otherRouter, model;
beforeAll(async () => {
  upstream = await startMockUpstream(answerAsLlm);
  otherRouter = await secondRouter();
  // The mock's 500 tokens of output cost one dollar.
  model = await pricedModel(gateway, { input: 0, output: 2000 });
});
afterAll(() => upstream?.stop());
beforeEach(() => {
  upstream.answer = answerAsLlm;
  upstream.requests.length = 0;
});

async function withBudget(group, fields = {}) {
  const access = await gateway.exposeProxy(
    { type: 'llm', target: upstream.url, ...fields },
    {},
    group,
  );
  const groupPath = `/api/v1/user-groups/${access.groupId}`;
  const at = (url) => access.caller.at(`${url}/proxy/${access.proxy.id}`);
  return {
    ...access,
    groupPath,
    at,
    spendOne: (url = gateway.url) =>
      at(url).send('POST', CHAT, chatRequest({ model, max_tokens: 500 })),
    status: () => gateway.admin.data('GET', `${groupPath}/budget-status`),
  };
}

function budgetHeaders({ headers }) {
  const names = ['limit', 'used', 'remaining', 'utilization', 'warning'];
  return names.map((name) => headers.get(`x-budget-${name}`));
}

describe('a budget', () => {
  test('shows in headers, warns at its threshold, and stops at its limit', async () => {
    const { spendOne, status, groupId, proxy } = await withBudget({
      monthly_budget: 4,
      warning_threshold: 0.5,
    });
    expect(budgetHeaders(await spendOne())).toEqual(['4.00', '0.00', '4.00', '0.00', null]);
    expect(budgetHeaders(await spendOne())).toEqual(['4.00', '1.00', '3.00', '25.00', null]);
    expect(budgetHeaders(await spendOne())).toEqual(['4.00', '2.00', '2.00', '50.00', 'true']);
    expect(await status()).toEqual({
      user_group_id: groupId,
      monthly_budget: 4,
      current_month_spending: 3,
      reserved: expect.any(Number),
      budget_remaining: 1,
      budget_utilization_percent: 0.75,
      is_exceeded: false,
      is_warning_threshold: true,
      warning_threshold: 0.5,
    });

    await spendOne();
    const refused = await spendOne();
    expect(refused.status).toBe(402);
    expect(refused.body.error.message).toBe('Monthly budget exceeded: $4.00 of $4.00 is spent');
    expect(budgetHeaders(refused)).toEqual(['4.00', '4.00', '0.00', '100.00', 'true']);
    expect(upstream.requests).toHaveLength(4);
    expect((await status()).is_exceeded).toBe(true);
    expect(await lastCall(gateway, proxy, 5)).toMatchObject({
      blocked: true,
      error_code: 'BUDGET_EXCEEDED',
    });
  });

  test('stops at its threshold if it is set to', async () => {
    const { spendOne } = await withBudget({
      monthly_budget: 10,
      warning_threshold: 0.1,
      block_at_threshold: true,
    });
    await spendOne();
    const refused = await spendOne();
    expect(refused.status).toBe(402);
    expect(refused.body.error.message).toContain('threshold reached');
    expect(refused.headers.get('x-budget-warning')).toBeNull();
  });

  test('opens again when it is reset, raised or removed, or when the month is over', async () => {
    const { spendOne, groupPath, groupId, status } = await withBudget({ monthly_budget: 1 });
    const remedies = [
      () => gateway.admin.data('PUT', `${groupPath}/reset-budget`),
      async () => {
        await status();
        const lastMonth = `update auth.spending set month = month - interval '1 month' where user_group_id = $1`;
        await gateway.sql(lastMonth, [groupId]);
      },
      () => gateway.admin.data('PUT', groupPath, { monthly_budget: 2 }),
      () => gateway.admin.data('PUT', groupPath, { monthly_budget: null }),
    ];
    await spendOne();
    for (const remedy of remedies) {
      expect((await spendOne()).status).toBe(402);
      await remedy();
      await expect.poll(async () => (await spendOne()).status).toBe(200);
    }
  });

  test('counts what was spent in the month before it was set', async () => {
    const { spendOne, groupPath, status } = await withBudget({});
    expect(budgetHeaders(await spendOne())).toEqual([null, null, null, null, null]);
    await gateway.admin.data('PUT', groupPath, { monthly_budget: 1 });
    expect((await spendOne()).status).toBe(402);
    expect((await status()).current_month_spending).toBe(1);
  });

  test('that is spent stops calls that cost nothing too', async () => {
    const { caller } = await withBudget({ monthly_budget: 0 });
    expect((await caller.send('GET', '/v1/models')).status).toBe(402);
  });

  test('is not used up by calls that fail', async () => {
    const { spendOne, status } = await withBudget({ monthly_budget: 1 });
    upstream.answer = (response) => response.writeHead(500).end('{}');
    expect([(await spendOne()).status, (await spendOne()).status]).toEqual([500, 500]);
    await expect.poll(status).toMatchObject({ current_month_spending: 0, reserved: 0 });
  });
});

describe('calls at once on two replicas', () => {
  const urlOf = (index) => (index % 2 === 0 ? gateway.url : otherRouter.url);

  test.each([
    [100, 10.5, 11],
    [8, 1, 1],
  ])(
    '%i of them, on a budget of $%d, pass it by less than one call',
    async (count, budget, admitted) => {
      const { spendOne, status } = await withBudget({ monthly_budget: budget });
      const held = [];
      upstream.answer = (...exchange) => held.push(exchange);

      const statuses = [];
      const calls = Array.from({ length: count }, async (_, index) => {
        statuses.push((await spendOne(urlOf(index))).status);
      });
      await expect.poll(() => statuses.length + held.length).toBe(count);
      expect(new Set(statuses)).toEqual(new Set([402]));
      for (const exchange of held) answerAsLlm(...exchange);
      await Promise.all(calls);

      // A router may hold a tenth of what is left for calls that never came.
      expect(held.length).toBeLessThanOrEqual(admitted);
      expect(held.length).toBeGreaterThanOrEqual(Math.floor(budget * 0.9));
      await expect.poll(status).toMatchObject({ current_month_spending: held.length, reserved: 0 });
    },
  );

  test('under steady load, spend the whole budget and less than one call more', async () => {
    const { spendOne, status } = await withBudget({ monthly_budget: 300.5 });
    await Promise.all(
      Array.from({ length: 100 }, async (_, index) => {
        let reply;
        do reply = await spendOne(urlOf(index));
        while (reply.status === 200 || reply.headers.has('retry-after'));
      }),
    );
    expect(upstream.requests).toHaveLength(301);
    await expect.poll(status).toMatchObject({ current_month_spending: 301 });
  });

  test('what a lost router held is charged', async () => {
    const { spendOne, status, groupId } = await withBudget({ monthly_budget: 1 });
    const router = await gateway.addRouter();
    upstream.answer = () => undefined;
    const lost = spendOne(router.url).catch(() => 'cut off');
    await expect.poll(() => upstream.requests).toHaveLength(1);
    await killRouter(gateway, router.name);
    expect(await lost).toBe('cut off');
    expect((await spendOne()).body.error.message).toContain('calls in progress hold the rest');

    const age = `update auth.budget_leases set synced_at = now() - interval '2 minutes' where user_group_id = $1`;
    await gateway.sql(age, [groupId]);
    await expect.poll(status).toMatchObject({ current_month_spending: 1, reserved: 0 });
  });

  test.each([
    ['is refunded', "interval '0'", 3],
    ['is not refunded out of a later month', "interval '32 days'", 8],
  ])('what a silent router was charged %s when it is back', async (_name, age, spent) => {
    const { spendOne, status, groupId } = await withBudget({ monthly_budget: 100 });
    const answer = Promise.withResolvers<() => unknown>();
    upstream.answer = (response, request) => answer.resolve(() => answerAsLlm(response, request));
    const call = spendOne();
    const finish = await answer.promise;

    await gateway.sql(`
      update auth.spending set spent = 7e9 where user_group_id = ${groupId};
      update auth.budget_leases set forfeited = 5e9, synced_at = now() - ${age}
      where user_group_id = ${groupId}`);
    finish();

    expect((await call).status).toBe(200);
    await expect.poll(status).toMatchObject({ current_month_spending: spent, reserved: 0 });
  });
});

describe('a stream that ends before its usage is charged for its input and its output so far', () => {
  test.each(['the caller hangs up', 'the target breaks off'])('when %s', async (how) => {
    const priced = await pricedModel(gateway, { input: 1000, output: 1000 });
    const { caller, proxy, status } = await withBudget({ monthly_budget: 100 });
    const held = Promise.withResolvers();
    upstream.answer = (response) => {
      startStream(response);
      response.write(chatChunk({ content: 'four'.repeat(50) }));
      held.resolve(response);
    };
    const body = JSON.stringify(chatRequest({ model: priced, stream: true })).padEnd(400);
    const blocks = blocksOf(await caller.fetch('POST', CHAT, body));
    await blocks.next();

    const response = await held.promise;
    if (how === 'the caller hangs up') await blocks.return();
    else response.destroy();
    expect(await lastCall(gateway, proxy)).toMatchObject({
      input_tokens: 100,
      output_tokens: 50,
      cost: 0.15,
      usage_estimated: true,
    });
    expect((await status()).current_month_spending).toBe(0.15);
    await expect.poll(() => response.destroyed).toBe(true);
  });
});

describe('what is reserved', () => {
  async function reservedFor(body) {
    const { caller, status } = await withBudget({ monthly_budget: 1000 });
    const held = Promise.withResolvers();
    upstream.answer = held.resolve;
    const call = caller.send('POST', CHAT, body);
    const response = await held.promise;
    const { reserved } = await status();
    response.end('{}');
    await call;
    return reserved;
  }

  test.each([{ max_tokens: 500, prompt: [] }, { max_output_tokens: 1 }])(
    'is not lowered by %j',
    async (members) => {
      expect(await reservedFor(chatRequest({ model, ...members }))).toBeGreaterThanOrEqual(1);
    },
  );

  test("is no more than the model's window can cost", async () => {
    expect(await reservedFor(chatRequest({ max_tokens: 1e9 }))).toBeLessThan(50);
  });
});

describe('what is charged', () => {
  const replyWith = (body, type = 'application/json') =>
    (upstream.answer = (response) => response.setHeader('content-type', type).end(body));

  test.each([
    ['the query', (name) => [{}, `${CHAT}?model=${name}`, {}]],
    ['a list to fall back on', (name) => [{}, CHAT, { fallbacks: [{ model: name }] }]],
    [
      "the proxy's target",
      (name) => [{ target: `${upstream.url}/deployments/${name}` }, '/chat/completions', {}],
    ],
  ])('is the dearest model that may have run, even one in %s', async (_name, place) => {
    const [fields, path, members] = place(model);
    const { caller, proxy } = await withBudget({ monthly_budget: 100 }, fields);
    await caller.send('POST', path, chatRequest(members));
    expect(await lastCall(gateway, proxy)).toMatchObject({ model, cost: 1 });
  });

  test.each([
    [
      "Gemini's counts",
      '{"usageMetadata":{"promptTokenCount":1,"totalTokenCount":501}}',
      undefined,
    ],
    [
      'an estimate of JSON in an unknown form',
      JSON.stringify({ said: 'x' }).padEnd(2000),
      undefined,
    ],
    ['an estimate of lines of JSON', '{}\n'.padEnd(2000), 'application/x-ndjson'],
  ])('is %s', async (_name, body, type) => {
    replyWith(body, type);
    const { caller, proxy } = await withBudget({ monthly_budget: 100 });
    await caller.send('POST', `/v1beta/models/${model}:generateContent`, {});
    expect(await lastCall(gateway, proxy)).toMatchObject({ output_tokens: 500, cost: 1 });
  });

  test('is the price of a service tier only if the reply is not in another', async () => {
    const { caller, proxy } = await withBudget({});
    const costs = [];
    for (const service_tier of ['flex', 'default']) {
      replyWith(
        JSON.stringify({ service_tier, usage: { prompt_tokens: 1000, completion_tokens: 1000 } }),
      );
      await caller.send('POST', CHAT, chatRequest({ model: 'gpt-5', service_tier: 'flex' }));
      costs.push((await lastCall(gateway, proxy, costs.length + 1)).cost);
    }
    expect(costs[0]).toBeLessThan(costs[1]);
  });
});

describe('what has no price', () => {
  test.each([
    [CHAT, chatRequest({ model: 'home-made' }), 'The model home-made has no price'],
    [CHAT, { messages: [] }, 'The request names no model'],
    ['/api/generate', { model: 'home-made' }, 'The model home-made has no price'],
    ['/v1/audio/speech', { model: 'whisper-1' }, 'The model whisper-1 has no price'],
    ['/generate', { inputs: 'Hi' }, 'The request names no model'],
    [`${CHAT}?model=home-made`, chatRequest(), 'The model home-made has no price'],
    ['/v1/batches', { input_file_id: 'f' }, 'whose usage its reply does not tell'],
    ['/v1/responses', { model: 'gpt-4o', background: true }, 'whose usage its reply does not tell'],
  ])('is refused under a budget: %s %j', async (path, body, message) => {
    const { caller } = await withBudget({ monthly_budget: 100 });
    const reply = await caller.send('POST', path, body);
    expect(reply).toMatchObject({ status: 402, body: { error_code: 'MODEL_NOT_PRICED' } });
    expect(reply.text).toContain(message);
    expect(upstream.requests).toEqual([]);
  });

  test('passes without a budget, and is reported as unpriced', async () => {
    const { caller, proxy } = await withBudget({});
    expect((await caller.send('POST', CHAT, chatRequest({ model: 'home-made' }))).status).toBe(200);
    expect(await lastCall(gateway, proxy)).toMatchObject({ input_tokens: 1000, cost: null });
    const { usage } = await gateway.admin.data('GET', `/api/v1/usage?proxy_id=${proxy.id}`);
    expect(usage).toMatchObject([{ unpriced_requests: 1, total_cost: 0 }]);
  });

  test('is left out of the fallbacks of a group with a budget', async () => {
    const fallbacks = [{ target: `${upstream.url}/second`, model: 'home-made' }];
    const { spendOne } = await withBudget({ monthly_budget: 100 }, { fallbacks });
    upstream.answer = (response) => response.writeHead(503).end('{}');
    expect((await spendOne()).status).toBe(503);
    expect(upstream.requests).toHaveLength(1);
  });
});

describe('prices', () => {
  const priceOf = (query) => gateway.admin.send('GET', `/api/v1/prices?${query}`);

  test.each(['gpt-4o', 'claude-sonnet-4-5-20250929', 'text-embedding-3-small', 'openai/gpt-4o'])(
    'the table has %s',
    async (name) => {
      const { source, tiers } = (await priceOf(`model=${name}`)).body.data;
      expect(source).toBe('table');
      expect(tiers[0].rates.input).toBeGreaterThan(0);
    },
  );

  test('an override for the proxy comes first, then the closest pattern, then the table', async () => {
    const { proxy } = await withBudget({});
    const put = (fields, input) =>
      gateway.admin.data('PUT', '/api/v1/price-overrides', {
        ...fields,
        rates: { input, output: 0 },
      });
    const input = async () =>
      (await priceOf(`model=o3&proxy_id=${proxy.id}`)).body.data.tiers[0].rates.input;
    const listed = await input();

    const overrides = [];
    for (const [index, fields] of [
      { model: 'O*' },
      { model: 'o3' },
      { model: '*', proxy_id: proxy.id },
    ].entries()) {
      overrides.push(await put(fields, 101 + index));
      expect(await input()).toBe(101 + index);
    }
    for (const { id } of overrides)
      await gateway.admin.data('DELETE', `/api/v1/price-overrides/${id}`);
    expect(await input()).toBe(listed);
  });

  test('a new price applies to the next call', async () => {
    const { caller, proxy } = await withBudget({});
    const name = await pricedModel(gateway, { input: 1, output: 0 });
    await caller.send('POST', CHAT, chatRequest({ model: name }));
    const rates = { input: 0, output: 0, request: 40_000 };
    await gateway.admin.data('PUT', '/api/v1/price-overrides', { model: name, rates });
    await caller.send('POST', CHAT, chatRequest({ model: name }));
    expect((await lastCall(gateway, proxy, 2)).cost).toBe(0.04);
  });

  test.each([
    [{ input: 1 }, 'rates must have input and output'],
    [{ input: -1, output: 1 }, 'rates.input must be at least 0'],
    [{ input: 1, output: 1, ouput: 2 }, 'rates'],
  ])('%j is refused', async (rates, message) => {
    const reply = await gateway.admin.send('PUT', '/api/v1/price-overrides', { model: 'm', rates });
    expect([reply.status, reply.body.error]).toEqual([400, expect.stringContaining(message)]);
  });
});

test('usage is reported by group, key, model and day', async () => {
  const { spendOne, proxy, groupId, keyId } = await withBudget({});
  const other = await gateway.createKey({ user_group_id: groupId });
  const cheap = await pricedModel(gateway, { input: 0, output: 200 });
  await spendOne();
  await spendOne(otherRouter.url);
  await other.caller.at(proxy.url).send('POST', CHAT, chatRequest({ model: cheap }));

  const report = async (query) =>
    (await gateway.admin.data('GET', `/api/v1/usage?proxy_id=${proxy.id}&${query}`)).usage;
  await expect
    .poll(() => report('group_by=group'))
    .toEqual([
      {
        user_group_id: groupId,
        request_count: 3,
        llm_requests: 3,
        mcp_requests: 0,
        input_tokens: 3000,
        cache_read_tokens: 600,
        cache_write_tokens: 0,
        output_tokens: 1500,
        total_tokens: 4500,
        total_cost: 2.1,
        unpriced_requests: 0,
        estimated_requests: 0,
      },
    ]);
  expect(await report('group_by=key,model')).toMatchObject([
    { api_key_id: keyId, model, total_cost: 2 },
    { api_key_id: other.keyId, model: cheap, total_cost: 0.1 },
  ]);
  const ofGroup = await gateway.admin.data(
    'GET',
    `/api/v1/usage?user_group_id=${groupId}&group_by=group`,
  );
  expect(ofGroup.usage).toEqual(await report('group_by=group'));
  const [{ timestamp }] = (await gateway.callsThrough(proxy.id)).slice(-1);
  expect((await report(`group_by=day&model=${cheap}`))[0].day).toBe(timestamp.slice(0, 10));
  expect(await report('group_by=day&from=2020-01-01&to=2020-01-31')).toEqual([]);
  expect((await gateway.admin.send('GET', '/api/v1/usage?group_by=colour')).status).toBe(400);
});

// Totals by group and by day are kept apart from those by key.
test.each(['day', 'group', 'day,group'])('usage by %s adds up to that by key', async (by) => {
  await (await withBudget({})).spendOne();
  async function totalsBy(dimensions) {
    const rows = await allPages(async ({ limit, offset }) => {
      const query = `group_by=${dimensions}&limit=${limit}&offset=${offset}`;
      return (await gateway.admin.data('GET', `/api/v1/usage?${query}`)).usage;
    });
    const sumOf = (column) => rows.reduce((sum, row) => sum + row[column], 0);
    return { requests: sumOf('request_count'), tokens: sumOf('total_tokens') };
  }

  await vi.waitFor(async () => {
    const byKey = await totalsBy('key');
    expect(byKey.requests).toBeGreaterThan(0);
    expect(await totalsBy(by)).toEqual(byKey);
  }, 60_000);
});
