// Managing proxies, and the ports that they can have of their own.
import { answerAsLlm, Api, startMockUpstream } from '@waypost/testkit';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';

import { CHAT, chatRequest, lastCall } from '../support/llm.ts';
import { gateway } from '../support/shared-gateway.ts';

let upstream, admin;
beforeAll(async () => {
  upstream = await startMockUpstream(answerAsLlm);
  ({ admin } = gateway);
});
afterAll(() => upstream?.stop());

const expose = (fields) => gateway.exposeProxy({ type: 'llm', target: upstream.url, ...fields });
const pathOf = ({ id }) => `/api/v1/proxies/${id}`;
const storedSecrets = async () =>
  (await gateway.sql(`select name from token_vault.secrets where namespace = 'proxies'`)).length;

test('a proxy is created, found, changed without a restart, and deleted with its grants', async () => {
  const { proxy, caller, groupId } = await expose({
    name: 'OpenAI LLM Proxy',
    description: 'For 100% of us',
    tags: ['a'],
  });
  expect(proxy).toMatchObject({
    type: 'llm',
    transport: 'http',
    enabled: true,
    running: true,
    port: null,
    tags: ['a'],
  });
  expect(await admin.data('GET', pathOf(proxy))).toEqual(proxy);
  expect(await admin.data('GET', '/api/v1/proxies/?type=llm&enabled=true&search=0%25 of')).toEqual([
    proxy,
  ]);
  expect(await admin.data('GET', '/api/v1/proxies?type=mcp&search=openai')).toEqual([]);

  await caller.send('GET', '/v1/models');
  await admin.data('PUT', pathOf(proxy), { target: `${upstream.url}/moved` });
  await caller.send('GET', '/v1/models');
  expect(upstream.requests.slice(-2).map(({ url }) => url)).toEqual([
    '/v1/models',
    '/moved/v1/models',
  ]);

  await admin.data('DELETE', pathOf(proxy));
  expect(await caller.send('GET', '/v1/models')).toMatchObject({
    status: 404,
    body: { error: 'Proxy not found' },
  });
  const grants = () => admin.data('GET', `/api/v1/user-groups/${groupId}/proxy-access`);
  await expect.poll(grants).toMatchObject({ proxy_access: [], total: 0 });
});

test.each([
  [{ target: undefined }, 400, 'target is required'],
  [{ target: 'ftp://host' }, 400, 'target must be an http or https URL'],
  [{ target: 'http://127.0.0.9' }, 400, 'which the gateway does not contact'],
  [{ type: 'soap' }, 400, 'type must be one of: mcp, llm'],
  [{ transport: 'websocket' }, 400, 'transport must be one of: http, sse, connected'],
  [{ port: 70_000 }, 400, 'port must be at most 65535'],
  [{ provider: 'nobody' }, 400, 'provider must be one in the price table'],
  [{ policy_names: ['nope'] }, 400, 'There is no policy named nope'],
  [{ type: 'mcp', fallbacks: [{ target: 'http://127.0.0.1:1' }] }, 400, 'are for LLM proxies'],
  [{ type: 'mcp', transport: 'connected' }, 400, 'A connected proxy has no target'],
  [{ credential: { type: 'bearer', value: 'vault://auth/pepper' } }, 400, 'vault://secrets/<name>'],
  [{ name: 'TAKEN' }, 409, 'A proxy with this name already exists'],
])('%j is refused, and leaves nothing in the vault', async (fields, status, message) => {
  const valid = { name: 'new', type: 'llm', target: upstream.url };
  await admin.send('POST', '/api/v1/proxies', { ...valid, name: 'taken' });
  const credential = { type: 'bearer', value: 'a secret' };
  const reply = await admin.send('POST', '/api/v1/proxies', { ...valid, credential, ...fields });
  expect([reply.status, reply.body.error]).toEqual([status, expect.stringContaining(message)]);
  await expect.poll(storedSecrets).toBe(0);
});

test('credentials live in the vault, come back from no route, and go with their proxy', async () => {
  const credentialOf = (value) => ({ type: 'bearer', value });
  const fallbacks = [{ target: upstream.url, credential: credentialOf('hush-of-the-fallback') }];
  const { proxy, caller } = await expose({ credential: credentialOf('hush-the-first'), fallbacks });
  const updated = await admin.data('PUT', pathOf(proxy), {
    credential: credentialOf('hush-the-second'),
  });
  await caller.send('GET', '/v1/models');
  expect(upstream.requests.at(-1).headers.authorization).toBe('Bearer hush-the-second');
  await expect.poll(storedSecrets).toBe(2);

  await lastCall(gateway, proxy);
  const rows = await gateway.sql('select * from registry.proxies');
  const records = await admin.data('GET', '/api/v1/audit/records');
  expect(JSON.stringify([proxy, updated, rows, records, gateway.logs])).not.toContain('hush-');
  await admin.data('DELETE', pathOf(proxy));
  await expect.poll(storedSecrets).toBe(0);
});

describe('starting and stopping', () => {
  test('is for operators too, and a stopped proxy takes no call', async () => {
    const { proxy, caller } = await expose({ auto_start: false });
    const [operator, viewer] = [
      await gateway.createUser('operator'),
      await gateway.createUser('viewer'),
    ];
    expect(await caller.send('GET', '/other')).toMatchObject({
      status: 503,
      body: { error_code: 'PROXY_UNAVAILABLE' },
    });

    expect((await viewer.api.send('POST', `${pathOf(proxy)}/start`)).status).toBe(403);
    expect((await operator.api.send('PUT', pathOf(proxy), { description: 'x' })).status).toBe(403);
    for (const [verb, status] of [
      ['start', 200],
      ['start', 200],
      ['stop', 503],
      ['restart', 200],
    ]) {
      await operator.api.data('POST', `${pathOf(proxy)}/${verb}`);
      expect((await caller.send('GET', '/v1/models')).status).toBe(status);
    }
  });

  test('a disabled proxy cannot be started', async () => {
    const { proxy } = await expose();
    expect((await admin.data('PUT', pathOf(proxy), { enabled: false })).running).toBe(false);
    expect((await admin.send('POST', `${pathOf(proxy)}/start`)).status).toBe(409);
    expect((await admin.data('PUT', pathOf(proxy), { enabled: true })).running).toBe(true);
  });
});

test('only an admin learns the target, and a key sees only its own proxies', async () => {
  const [{ proxy, caller }, other] = [
    await expose({ fallbacks: [{ target: upstream.url }] }),
    await expose(),
  ];
  const { api: viewer } = await gateway.createUser('viewer');
  const key = caller.at(gateway.url);

  const seen = [
    await viewer.data('GET', pathOf(proxy)),
    await viewer.data('GET', `${pathOf(proxy)}/status`),
  ];
  expect(JSON.stringify([seen, await key.data('GET', '/api/v1/proxies')])).not.toContain(
    upstream.url,
  );
  expect((await key.data('GET', '/api/v1/proxies')).map(({ id }) => id)).toEqual([proxy.id]);
  expect((await key.send('GET', pathOf(other.proxy))).status).toBe(403);
  expect((await key.send('GET', `${pathOf(proxy)}/status`)).status).toBe(403);
  expect((await viewer.send('GET', `${pathOf(proxy)}/logs`)).status).toBe(403);
});

test('status, logs and stats tell of its calls', async () => {
  const { proxy, caller, keyId } = await expose();
  const body = JSON.stringify(chatRequest());
  const { text } = await caller.send('POST', CHAT, body);
  await caller.send('POST', CHAT, body);
  await caller.send('GET', '/v1/nowhere');
  await new Api(proxy.url).send('GET', '/v1/models');
  await lastCall(gateway, proxy, 4);

  expect((await gateway.callsThrough(proxy.id))[0]).toMatchObject({
    proxy_config_id: proxy.id,
    user_id: `apikey:${keyId}`,
    method: 'POST',
    path: CHAT,
    status_code: 200,
    request_size: body.length,
    response_size: text.length,
    client_ip: '127.0.0.1',
    risk_level: 'none',
  });
  await expect
    .poll(() => admin.data('GET', `${pathOf(proxy)}/stats?hours=1`))
    .toMatchObject({
      total_requests: 4,
      successful_requests: 2,
      failed_requests: 2,
      alerts_triggered: 0,
      top_endpoints: [{ path: CHAT, count: 2 }],
    });
  const status = {
    id: proxy.id,
    running: true,
    requests_processed: 4,
    errors: 2,
    uptime: expect.stringMatching(/s$/),
  };
  expect(await admin.data('GET', `${pathOf(proxy)}/status`)).toMatchObject(status);
  expect((await admin.data('GET', '/api/v1/proxies/status')).at(-1)).toMatchObject(status);
});

describe('a port of its own', () => {
  const answersAt = (url) =>
    fetch(url).then(
      () => true,
      () => false,
    );

  test('serves that proxy and nothing else, and follows every change', async () => {
    const [port, next] = [await gateway.stack.ports.claim(), await gateway.stack.ports.claim()];
    const { proxy, caller } = await expose({ port });
    const own = caller.at(`http://127.0.0.1:${port}`);
    expect((await own.send('POST', CHAT, chatRequest())).status).toBe(200);
    expect((await new Api(own.baseUrl).send('GET', '/health')).body.error).toBe('Missing API key');
    await admin.at(own.baseUrl).send('GET', '/api/v1/users');
    expect(upstream.requests.at(-1).url).toBe('/api/v1/users');
    expect(upstream.requests.at(-1).headers.authorization).toBeUndefined();

    await admin.data('PUT', pathOf(proxy), { port: next });
    expect((await caller.at(`http://127.0.0.1:${next}`).send('GET', '/v1/models')).status).toBe(
      200,
    );
    await expect.poll(() => answersAt(own.baseUrl)).toBe(false);
    await admin.data('POST', `${pathOf(proxy)}/stop`);
    await expect.poll(() => answersAt(`http://127.0.0.1:${next}`)).toBe(false);
  });

  test('is opened by every replica', async () => {
    const router = await gateway.addRouter();
    const port = await gateway.stack.ports.claim();
    const { proxy } = await expose({ port });
    // Here the two share a host, so one of them finds the port taken.
    const errorAt = async (api) => (await api.data('GET', `${pathOf(proxy)}/status`)).port_error;
    const errors = () => Promise.all([admin, admin.at(router.url)].map(errorAt));
    await expect.poll(async () => (await errors()).filter(Boolean)).toHaveLength(1);

    await gateway.stack.supervisor.stop(router.name);
    await gateway.without('message-router', () => Promise.resolve());
    await expect.poll(() => answersAt(`http://127.0.0.1:${port}`)).toBe(true);
  });

  test('that is taken is reported, and the proxy still serves under its path', async () => {
    const port = Number(new URL(upstream.url).port);
    const { proxy, caller } = await expose({ port });
    expect((await admin.data('GET', `${pathOf(proxy)}/status`)).port_error).toContain('EADDRINUSE');
    expect((await caller.send('GET', '/v1/models')).status).toBe(200);
    await expect(expose({ port })).rejects.toThrow('Another proxy has this port');
  });
});
