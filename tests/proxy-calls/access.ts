// Who may use a proxy, how often, and which credentials its target sees.
import { answerAsLlm, Api, startMockUpstream } from '@waypost/testkit';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';

import { CHAT, chatRequest, lastCall } from '../support/llm.ts';
import { rpc } from '../support/mcp.ts';
import { gateway, secondRouter } from '../support/shared-gateway.ts';

let upstream, admin;
beforeAll(async () => {
  upstream = await startMockUpstream(answerAsLlm);
  ({ admin } = gateway);
});
afterAll(() => upstream?.stop());
beforeEach(() => {
  upstream.answer = (response) => response.end('{}');
  upstream.requests.length = 0;
});

const expose = (fields, grant) =>
  gateway.exposeProxy({ type: 'llm', target: upstream.url, ...fields }, grant);
const accessPath = ({ groupId }) => `/api/v1/user-groups/${groupId}/proxy-access`;

describe('access', () => {
  test('is listed, changed by its id, and removed by the id of its proxy', async () => {
    await admin.data('POST', '/api/v1/proxies', {
      name: 'sets ids apart',
      type: 'llm',
      target: upstream.url,
    });
    const access = await expose({}, { permissions: 'read,write', rate_limit: 60 });
    const { proxy, groupId, grantId, caller } = access;
    expect((await admin.data('GET', accessPath(access))).proxy_access).toMatchObject([
      {
        id: grantId,
        user_group_id: groupId,
        proxy_config_id: proxy.id,
        proxy_name: proxy.name,
        proxy_type: 'llm',
        permissions: 'read,write',
        rate_limit: 60,
        active: true,
        allowed_models: ['*'],
      },
    ]);

    await admin.data('PUT', `${accessPath(access)}/${grantId}`, { rate_limit: 120 });
    expect((await caller.send('GET', '/x')).headers.get('x-ratelimit-limit')).toBe('120');
    expect((await admin.send('DELETE', `${accessPath(access)}/${grantId}`)).status).toBe(404);
    await admin.data('DELETE', `${accessPath(access)}/${proxy.id}`);
    expect((await caller.send('GET', '/x')).status).toBe(403);
  });

  test.each([
    [() => ({}), 400, 'proxy_config_id must name one proxy'],
    [() => ({ proxy_config_id: 999_999 }), 404, 'Proxy not found'],
    [(id) => ({ proxy_config_id: id }), 409, 'already has access'],
    [
      (id) => ({ proxy_id: id, permissions: '{"tools":["a"]}' }),
      400,
      'permissions is only a label',
    ],
  ])('cannot be given by a bad request (%#)', async (bodyFor, status, message) => {
    const access = await expose();
    const reply = await admin.send('POST', accessPath(access), bodyFor(access.proxy.id));
    expect([reply.status, reply.body.error]).toEqual([status, expect.stringContaining(message)]);
  });

  test.each([
    ['no key', ({ proxy }) => new Api(proxy.url), 401, 'Missing API key'],
    ['a wrong key', ({ caller }) => caller.withKey('wrong'), 401, 'Invalid API key: key not found'],
    [
      'a key of another group',
      async ({ proxy }) => (await gateway.createKey()).caller.at(proxy.url),
      403,
      'API key does not have access to this proxy',
    ],
    [
      'a suspended grant',
      async (access) => {
        await admin.data('PUT', `${accessPath(access)}/${access.grantId}`, { active: false });
        return access.caller;
      },
      403,
      'API key does not have access to this proxy',
    ],
  ])(
    'is refused to %s, in the form of each protocol, and audited',
    async (_name, clientFor, status, message) => {
      const [llm, mcp] = [await expose(), await expose({ type: 'mcp' })];
      const [toLlm, toMcp] = [await clientFor(llm), await clientFor(mcp)];

      expect(await toLlm.send('GET', '/other')).toMatchObject({
        status,
        body: { success: false, error: message },
      });
      expect(await toLlm.send('POST', CHAT, chatRequest())).toMatchObject({
        status,
        body: { error: { message } },
      });
      expect(await toMcp.send('POST', '', rpc('ping', {}, 5))).toMatchObject({
        status,
        body: { jsonrpc: '2.0', id: 5, error: { message } },
      });
      expect(upstream.requests).toEqual([]);
      expect(await lastCall(gateway, mcp.proxy)).toMatchObject({
        blocked: true,
        status_code: status,
      });
    },
  );

  test('to an agent opens no proxy with the same id', async () => {
    for (const table of ['registry.agents', 'registry.proxies'])
      await gateway.sql(`select setval(pg_get_serial_sequence($1, 'id'), 1000)`, [table]);
    const { proxy } = await expose();
    const card = { name: 'a', description: '', supportedInterfaces: [{ url: upstream.url }] };
    const access = await gateway.expose({ agent_card: card });
    expect(access.agent.id).toBe(proxy.id);

    await access.caller.say(access.agent.name);
    expect((await access.caller.at(proxy.url).send('GET', '/x')).status).toBe(403);
  });
});

describe('a rate limit', () => {
  test('is a bucket for each key, shared by replicas, that refills evenly', async () => {
    const [{ caller, proxy, groupId, grantId }, router] = await Promise.all([
      expose({}, { rate_limit: 4 }),
      secondRouter(),
    ]);
    const callers = [caller, caller.at(`${router.url}/proxy/${proxy.id}`)];
    const startedAt = Date.now();
    const replies = await Promise.all(
      Array.from({ length: 12 }, (_, index) => callers[index % 2].send('GET', '/x')),
    );
    const [admitted, refused] = [200, 429].map((code) =>
      replies.filter(({ status }) => status === code),
    );
    expect(admitted.map(({ headers }) => headers.get('x-ratelimit-remaining')).sort()).toEqual([
      '0',
      '1',
      '2',
      '3',
    ]);

    expect(refused).toHaveLength(8);
    const [{ body, headers }] = refused;
    expect(body).toEqual({
      success: false,
      error: 'Rate limit exceeded',
      error_code: 'RATE_LIMIT_EXCEEDED',
    });
    expect(headers.get('x-ratelimit-limit')).toBe('4');
    expect(Number(headers.get('retry-after'))).toBeLessThanOrEqual(15);
    expect(Number(headers.get('x-ratelimit-reset'))).toBeGreaterThan(startedAt / 1000);

    const colleague = await gateway.createKey({ user_group_id: groupId });
    expect((await colleague.caller.at(proxy.url).send('GET', '/x')).status).toBe(200);

    const later = `update auth.buckets set counted_at = clock_timestamp() - interval '30 seconds', missing = 4`;
    await gateway.sql(`${later} where proxy_grant_id = $1`, [grantId]);
    await expect
      .poll(async () => (await caller.send('GET', '/x')).headers.get('x-ratelimit-remaining'))
      .toBe('1');
  });

  test('takes back the permits that a router leased and did not use', async () => {
    const { caller, grantId, keyId } = await expose({}, { rate_limit: 600 });
    // A block of six is held for two seconds if the bucket is low, and otherwise for twenty.
    await gateway.sql(
      `insert into auth.buckets values ($1, $2, 600, now() - interval '1 second')`,
      [grantId, `apikey:${keyId}`],
    );
    const { status, headers } = await caller.send('GET', '/x');
    const remaining = Number(headers.get('x-ratelimit-remaining'));

    expect(status).toBe(200);
    const free = 'select floor(600 - missing) as free from auth.buckets where proxy_grant_id = $1';
    await expect.poll(() => gateway.sql(free, [grantId])).toEqual([{ free: remaining }]);
  });
});

describe('a custom key', () => {
  const createKey = (fields) => admin.send('POST', '/api/v1/api-keys', fields);

  test('is shown once, stored as a hash, and works at once where it was unknown', async () => {
    const { proxy, groupId } = await expose();
    const key = 'sk-a-token-of-our-own';
    const client = new Api(proxy.url).withToken(key);
    expect((await client.send('GET', '/x')).status).toBe(401);

    const { data } = (await createKey({ user_group_id: groupId, custom_key: ` ${key}\n` })).body;
    expect(data).toMatchObject({ key, api_key: { key_prefix: 'sk-a-tok', is_expired: false } });
    expect(data.api_key.user_group_name).toMatch(/^group-/);
    expect((await client.send('GET', '/x')).status).toBe(200);
    expect(JSON.stringify(await gateway.sql('select * from auth.api_keys'))).not.toContain(key);
    expect(await createKey({ user_group_id: groupId, custom_key: key })).toMatchObject({
      status: 409,
    });
  });

  test.each([
    ['short', 'at least 12 characters'],
    ['has a space in it', 'without spaces'],
    ['uag_looks_like_one_of_ours', 'must not contain "uag_"'],
  ])('cannot be "%s"', async (key, message) => {
    const reply = await createKey({ user_group_id: await gateway.createGroup(), custom_key: key });
    expect([reply.status, reply.body.error]).toEqual([400, expect.stringContaining(message)]);
  });
});

describe('the target sees', () => {
  const stored = { credential: { type: 'bearer', value: 'stored-secret' } };
  const bearer = (key) => ({ authorization: `Bearer ${key}` });
  const inHeader = (key) => ({ 'x-api-key': key });
  const everywhere = (key) => ({
    ...bearer(key),
    ...inHeader(key),
    'api-key': key,
    'x-note': `key ${key}`,
  });
  const besideOwn = (key) => ({ ...inHeader(key), ...bearer('its-own') });

  test.each([
    ['no generated key', 'generated', {}, everywhere, () => ({})],
    [
      'no generated key in the ApiKey scheme',
      'generated',
      {},
      (key) => ({ authorization: `ApiKey ${key}` }),
      () => ({}),
    ],
    ['an Authorization beside the key', 'generated', {}, besideOwn, () => bearer('its-own')],
    [
      'the stored credential in its place',
      'generated',
      stored,
      besideOwn,
      () => bearer('stored-secret'),
    ],
    ['a custom key, as a bearer token', 'custom', {}, bearer, bearer],
    ['a custom key, in its header', 'custom', {}, inHeader, inHeader],
    [
      'no custom key if it has a stored credential',
      'custom',
      stored,
      everywhere,
      () => bearer('stored-secret'),
    ],
    ['no custom key if it is an MCP server', 'custom', { type: 'mcp' }, everywhere, () => ({})],
    [
      'a custom key if it is told to',
      'custom',
      { type: 'mcp', forward_custom_key: true },
      bearer,
      bearer,
    ],
    [
      'no generated key even then',
      'generated',
      { type: 'mcp', forward_custom_key: true },
      bearer,
      () => ({}),
    ],
  ])('%s', async (_name, kind, fields, sent, expected) => {
    const { proxy, groupId } = await expose(fields);
    const custom_key = kind === 'custom' ? `sk-${crypto.randomUUID()}` : undefined;
    const { key } = await gateway.createKey({ user_group_id: groupId, custom_key });

    const client = new Api(proxy.url, { ...sent(key), cookie: 'a=b' });
    expect((await client.send('POST', '/x', rpc('ping'))).status).toBe(200);
    const names = ['authorization', 'x-api-key', 'api-key', 'x-note', 'cookie'];
    const seen = Object.entries(upstream.requests[0].headers).filter(([name]) =>
      names.includes(name),
    );
    expect(Object.fromEntries(seen)).toEqual(expected(key));
  });

  test('no key that is in the URL', async () => {
    const { caller, key, proxy } = await expose();
    expect((await caller.send('GET', `/x?key=${key.replace('_', '%5F')}`)).status).toBe(400);
    expect(upstream.requests).toEqual([]);
    expect(JSON.stringify(await lastCall(gateway, proxy))).not.toContain(key);
  });
});

describe('the caller never learns the stored credential', () => {
  test.each([
    [401, 502, 'refused its stored credential'],
    [400, 400, 'Bad: Bearer [redacted]'],
    [200, 200, 'Bad: Bearer [redacted]'],
  ])('from a %i that quotes it', async (given, status, text) => {
    upstream.answer = (response, { headers: { authorization } }) => {
      const headers = { 'x-echo': authorization, 'www-authenticate': 'Bearer realm="theirs"' };
      response.writeHead(given, headers).end(JSON.stringify({ error: `Bad: ${authorization}` }));
    };
    const { caller } = await expose({ credential: { type: 'bearer', value: 'stored-secret' } });
    const reply = await caller.send('GET', '/x');
    expect([reply.status, reply.text]).toEqual([status, expect.stringContaining(text)]);
    expect(JSON.stringify([reply.text, ...reply.headers])).not.toMatch(/stored-secret|theirs/);
  });

  test('from any line of an event', async () => {
    const events = (secret) => `: ${secret}\n\nid: ${secret}\ndata: "${secret}"\n\n`;
    upstream.answer = (response) =>
      response.writeHead(200, { 'content-type': 'text/event-stream' }).end(events('stored-secret'));
    const { caller } = await expose({ credential: { type: 'bearer', value: 'stored-secret' } });

    expect((await caller.send('GET', '/x')).text).toBe(events('[redacted]'));
  });
});
