// What an MCP proxy keeps a caller from, tried with raw requests.
import { startMcpServer, startMockUpstream } from '@waypost/testkit';
import { afterAll, beforeAll, beforeEach, describe, expect, test } from 'vitest';

import { routerWith } from '../support/extra-router.ts';
import { initialize, MCP_HEADERS, rpc } from '../support/mcp.ts';
import { gateway } from '../support/shared-gateway.ts';
import { blocksOf, startStream } from '../support/streams.ts';

const answerEmpty = (response) => response.end('{"jsonrpc":"2.0","id":1,"result":{}}');

let upstream;
beforeAll(async () => {
  upstream = await startMockUpstream(answerEmpty);
});
afterAll(() => upstream?.stop());
beforeEach(() => {
  upstream.answer = answerEmpty;
  upstream.requests.length = 0;
});

async function expose(grant = {}, fields = {}) {
  const access = await gateway.exposeProxy(
    { type: 'mcp', target: `${upstream.url}/mcp`, ...fields },
    grant,
  );
  const colleague = await gateway.createKey({ user_group_id: access.groupId });
  return {
    ...access,
    caller: access.caller.with(MCP_HEADERS),
    colleague: colleague.caller.at(access.proxy.url).with(MCP_HEADERS),
  };
}

const callOf = (name, id = 1) => rpc('tools/call', { name, arguments: {} }, id);
const listOf = (names, more) => ({
  jsonrpc: '2.0',
  id: 1,
  result: { tools: names.map((name) => ({ name })), ...more },
});

const nextBlock = async (blocks) => (await blocks.next()).value;

describe('a session', () => {
  test('serves only the caller who began it, on every method', async () => {
    await using server = await startMcpServer('sessions');
    const { caller, colleague } = await expose({}, { target: `${server.url}/mcp` });
    const id = (await caller.send('POST', '', initialize())).headers.get('mcp-session-id');
    const own = caller.with({ 'mcp-session-id': id });
    expect((await own.send('POST', '', rpc('ping'))).status).toBe(200);

    const serversOwnId = server.requests.at(-1).headers['mcp-session-id'];
    const requestsBefore = server.requests.length;
    for (const stolen of [id, serversOwnId]) {
      const thief = colleague.with({ 'mcp-session-id': stolen });
      for (const [method, body] of [['POST', rpc('ping')], ['GET'], ['DELETE']]) {
        expect(await thief.send(method, '', body)).toMatchObject({
          status: 404,
          body: { error: { message: 'Session not found' } },
        });
      }
    }
    expect(server.requests).toHaveLength(requestsBefore);
  });

  test('does not open another proxy', async () => {
    upstream.answer = (response) => answerEmpty(response.setHeader('mcp-session-id', 's'));
    const [{ caller, groupId }, other] = [await expose(), await expose()];
    await gateway.admin.data('POST', `/api/v1/user-groups/${groupId}/proxy-access`, {
      proxy_id: other.proxy.id,
    });
    const id = (await caller.send('POST', '', initialize())).headers.get('mcp-session-id');
    const there = caller.at(other.proxy.url).with({ 'mcp-session-id': id });
    expect((await there.send('POST', '', rpc('ping'))).status).toBe(404);
  });

  test('of HTTP+SSE takes messages only from its caller, and only through the gateway', async () => {
    await using server = await startMcpServer('sse');
    const { caller, colleague, proxy } = await expose({}, { target: server.url, transport: 'sse' });
    const blocks = blocksOf(await caller.fetch('GET', '/sse'));
    const address = /^data: (.*)$/m.exec(await nextBlock(blocks))[1];
    expect(address).toMatch(new RegExp(`^/proxy/${proxy.id}/sse\\?waypost_session=[\\w-]+$`));

    expect((await colleague.at(gateway.url).send('POST', address, rpc('ping'))).status).toBe(404);
    expect((await caller.send('POST', '/messages?sessionId=1', rpc('ping'))).status).toBe(405);
    expect((await caller.at(gateway.url).send('POST', address, rpc('ping'))).status).toBe(202);
    expect(await nextBlock(blocks)).toContain('"result":{}');
    await blocks.return();
  });

  test('of HTTP+SSE ends if its server names an address at another origin', async () => {
    upstream.answer = (response) => {
      startStream(response);
      response.write('event: endpoint\ndata: http://elsewhere.invalid/messages\n\n');
    };
    const { caller, proxy } = await expose({}, { transport: 'sse' });
    expect((await caller.send('GET', '')).text).not.toContain('elsewhere');
    await expect
      .poll(() => gateway.callsThrough(proxy.id))
      .toMatchObject([{ error: expect.stringContaining('another origin') }]);
  });
});

describe('a denied tool', () => {
  const grant = { allowed_tools: ['read_*', 'list'], denied_tools: ['read_secrets'] };

  test.each([
    ['by name', callOf('read_secrets')],
    ['by not being allowed', callOf('write')],
    ['in other letter case', callOf('read_SECRETS')],
    ['in a batch', [callOf('list', 1), callOf('read_secrets', 2)]],
    ['without an id', { ...callOf('read_secrets'), id: undefined }],
    ['with escapes', '{"id":1,"method":"tools\\/call","params":{"name":"read_\\u0073ecrets"}}'],
  ])('cannot be called %s', async (_name, body) => {
    const reply = await (await expose(grant)).caller.send('POST', '', body);
    expect(reply).toMatchObject({
      status: 403,
      body: { error: { code: 403, data: { error_code: 'FORBIDDEN' } } },
    });
    expect(upstream.requests).toEqual([]);
  });

  test.each([
    ['{"id":1,"method":"tools/call","params":{"name":"list","Name":"write"}}', -32602, {}],
    ['{"id":1,"method":"ping","Method":"tools/call"}', -32602, {}],
    ['{"id":1,"method":"tools/call","params":{"name":"list","name":"write"}}', -32700, {}],
    ['{"id":1,"method":"tools/call","params":{"name":["write"]}}', -32602, {}],
    ['{"id":1,"method":"tools/call","params":["write"]}', -32602, {}],
    ['[[{"id":1,"method":"tools/call","params":{"name":"write"}}]]', -32600, {}],
    [JSON.stringify(callOf('list')), -32020, { 'mcp-name': '=?base64?d3JpdGU=?=' }],
    [JSON.stringify(rpc('ping')), -32020, { 'mcp-method': 'tools/call' }],
  ])('cannot be smuggled in %s', async (body, code, headers) => {
    const reply = await (await expose(grant)).caller.with(headers).send('POST', '', body);
    expect([reply.status, reply.body.error.code]).toEqual([400, code]);
    expect(upstream.requests).toEqual([]);
  });

  test('is left out of each page of a list, which is then private', async () => {
    const pages = [['list', 'write'], ['read_secrets'], ['read_file']];
    upstream.answer = (response, { text }) => {
      const page = Number(JSON.parse(text).params.cursor ?? 0);
      const nextCursor = page < 2 ? String(page + 1) : undefined;
      response.end(JSON.stringify(listOf(pages[page], { nextCursor, cacheScope: 'public' })));
    };
    const { caller } = await expose(grant);
    const results = [];
    do {
      const params = { cursor: results.at(-1)?.nextCursor };
      results.push((await caller.send('POST', '', rpc('tools/list', params))).body.result);
    } while (results.at(-1).nextCursor);
    expect(results.map(({ tools }) => tools)).toEqual([
      [{ name: 'list' }],
      [],
      [{ name: 'read_file' }],
    ]);
    expect(results.map(({ cacheScope }) => cacheScope)).toEqual(['private', 'private', 'private']);
  });

  test('is left out of a batch, and of a replayed stream, whose ids stay', async () => {
    const { caller } = await expose(grant);
    upstream.answer = (response) => response.end(JSON.stringify([listOf(['list', 'write'])]));
    expect((await caller.send('POST', '', [rpc('tools/list')])).body).toEqual([listOf(['list'])]);

    const streamOf = (names) =>
      `id: 7\nretry: 5\ndata:\n\nid: 8\ndata: ${JSON.stringify(listOf(names))}\n\n`;
    upstream.answer = (response) => (
      startStream(response),
      response.end(streamOf(['write', 'list']))
    );
    expect((await caller.with({ 'last-event-id': '6' }).send('GET', '')).text).toBe(
      streamOf(['list']),
    );
    expect(upstream.requests.at(-1).headers['last-event-id']).toBe('6');
  });
});

test('a batch arrives byte for byte, with unknown headers, and its tools are audited', async () => {
  const body = ` [${JSON.stringify(callOf('a'))},\n{"jsonrpc":"2.0","id":2.0,"method":"tools/call","params":{"name":"b"}}]`;
  const { caller, proxy } = await expose({ denied_tools: ['c'] });
  await caller.with({ 'mcp-param-region': 'eu' }).send('POST', '', body);
  expect(upstream.requests).toMatchObject([
    { url: '/mcp', text: body, headers: { 'mcp-param-region': 'eu' } },
  ]);
  await expect.poll(() => gateway.callsThrough(proxy.id)).toMatchObject([{ tool: 'a,b' }]);
});

test('each request of a batch counts against the rate limit, and an answer in a session does not', async () => {
  upstream.answer = (response) => answerEmpty(response.setHeader('mcp-session-id', 's'));
  const { caller } = await expose({ rate_limit: 3 });
  const reply = await caller.send('POST', '', [callOf('a', 1), callOf('b', 2), callOf('c', 3)]);
  const inSession = caller.with({ 'mcp-session-id': reply.headers.get('mcp-session-id') });
  const answer = { jsonrpc: '2.0', id: 9, result: {} };

  expect((await inSession.send('POST', '', rpc('ping'))).status).toBe(429);
  expect((await caller.send('POST', '', answer)).status).toBe(429);
  expect((await inSession.send('POST', '', answer)).status).toBe(200);
});

test('a batch that the rate limit could never admit is told so', async () => {
  const reply = await (
    await expose({ rate_limit: 1 })
  ).caller.send('POST', '', [callOf('a', 1), callOf('b', 2)]);
  expect([reply.status, reply.body.error.message]).toEqual([
    400,
    expect.stringContaining('A batch of 2'),
  ]);
});

test("only the server's MCP endpoint takes GET and DELETE, and its path is not doubled", async () => {
  const { caller } = await expose();
  expect((await caller.send('DELETE', '/admin/users/1')).status).toBe(404);
  await caller.with({ mcp_session_id: 'of-another' }).send('POST', '/mcp', rpc('ping'));
  expect(upstream.requests.map(({ url, headers }) => [url, headers.mcp_session_id])).toEqual([
    ['/mcp', undefined],
  ]);
});

test('the answer of a slow server comes in a stream that has been kept alive', async () => {
  const held = Promise.withResolvers();
  upstream.answer = held.resolve;
  const [{ caller, proxy }, { url }] = await Promise.all([
    expose(),
    routerWith(gateway, { WAYPOST_HEARTBEAT_SECONDS: '1' }),
  ]);
  const response = await caller.at(url).fetch('POST', `/proxy/${proxy.id}`, callOf('slow'));
  answerEmpty(await held.promise);
  expect(await response.text()).toMatch(
    /^(: keep-alive\n\n)+event: message\ndata: .*"result":\{\}\}\n\n$/,
  );
});

describe('a standing stream', () => {
  async function listening(url = gateway.url) {
    const access = await expose();
    const held = Promise.withResolvers();
    upstream.answer = (response) => (startStream(response), held.resolve(response));
    const blocks = blocksOf(await access.caller.at(url).fetch('GET', `/proxy/${access.proxy.id}`));
    const server = await held.promise;
    return {
      ...access,
      blocks,
      say: (message) => server.write(`data: ${JSON.stringify(message)}\n\n`),
    };
  }

  test('follows a grant that is narrowed', async () => {
    const { blocks, say, groupId, grantId } = await listening();
    await gateway.admin.data('PUT', `/api/v1/user-groups/${groupId}/proxy-access/${grantId}`, {
      denied_tools: ['b'],
    });
    say(listOf(['a', 'b']));
    expect(await nextBlock(blocks)).toBe(`data: ${JSON.stringify(listOf(['a']))}`);
    await blocks.return();
  });

  test('says no more to a revoked key', async () => {
    const { blocks, say, keyId } = await listening();
    await gateway.admin.data('POST', `/api/v1/api-keys/${keyId}/revoke`);
    say(listOf(['a']));
    expect(await nextBlock(blocks)).toBeUndefined();
  });

  test('does not hold up a replica that stops', async () => {
    const router = await gateway.addRouter({ WAYPOST_SHUTDOWN_SECONDS: '3600' });
    const { blocks } = await listening(router.url);
    const stopped = gateway.stack.supervisor.stop(router.name);
    expect(await nextBlock(blocks)).toBeUndefined();
    await stopped;
  });

  test('ends when its proxy is stopped', async () => {
    const { blocks, proxy } = await listening();
    await gateway.admin.data('POST', `/api/v1/proxies/${proxy.id}/stop`);
    expect(await nextBlock(blocks)).toBeUndefined();
  });
});

test('a web page may call only from an allowed origin', async () => {
  const { caller } = await expose();
  const from = (origin) => caller.with({ origin });
  expect((await from('https://evil.example').send('POST', '', rpc('ping'))).status).toBe(403);
  const preflight = await from('https://evil.example').send('OPTIONS', '');
  expect(preflight.headers.get('access-control-allow-origin')).toBeNull();
  expect(upstream.requests).toEqual([]);

  for (const [method, body] of [['OPTIONS'], ['POST', rpc('ping')]]) {
    const reply = await from('https://app.example').send(method, '', body);
    expect(reply.headers.get('access-control-allow-origin')).toBe('https://app.example');
  }
  expect(upstream.requests.map(({ headers }) => headers.origin)).toEqual([undefined]);
});
