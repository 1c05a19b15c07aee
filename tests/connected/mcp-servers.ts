// `waypost connect` as it is built, between the official MCP clients and stdio servers.
import { writeFileSync } from 'node:fs';
import path from 'node:path';

import { findProcess } from '@waypost/cli/processes/identity';
import { STDIO_SERVER, UpProcess } from '@waypost/testkit';
import { newPublisherId, PUBLISHER_HEADER, TUNNEL_PROTOCOL } from '@waypost/wire/tunnel/protocol';
import { afterAll, beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest';

import { startBalancer } from '../support/balancer.ts';
import { killRouter, routerWith } from '../support/extra-router.ts';
import { limit } from '../support/limit-cases.ts';
import {
  alternating,
  connectMcp,
  initialize,
  MCP_HEADERS,
  rpc,
  textOfCall,
  toolNames,
} from '../support/mcp.ts';
import { scratchDir } from '../support/scratch.ts';
import { gateway, secondRouter } from '../support/shared-gateway.ts';
import { openSocket } from '../support/sockets.ts';

const SESSIONS = [process.execPath, STDIO_SERVER, 'sessions'];
const STATELESS = [process.execPath, STDIO_SERVER, 'stateless'];
/** Answers each request with its params. It starts at once, and takes lines of any length. */
const MIRROR = [
  process.execPath,
  '-e',
  `require('readline').createInterface(process.stdin).on('line', (line) => {
    const { id, method, params } = JSON.parse(line);
    if (method === 'hang') return;
    console.log(JSON.stringify({ jsonrpc: '2.0', id, result: { ...params, pid: process.pid } }));
  })`,
];

let otherRouter;
beforeAll(async () => {
  otherRouter = await secondRouter();
});

/** A connected proxy, a key that may call it, and a key that may publish it. */
async function createProxy(fields = {}, grant = {}) {
  const access = await gateway.exposeProxy(
    { type: 'mcp', transport: 'connected', ...fields },
    grant,
  );
  const publisher = await gateway.createKey({ proxy_id: access.proxy.id });
  return { ...access, caller: access.caller.with(MCP_HEADERS), publisher };
}

function runConnect(key, server, { options = [], env = {} } = {}) {
  const settings = { WAYPOST_URL: gateway.url, WAYPOST_KEY: key, ...env };
  return UpProcess.waypost(['connect', ...options, '--', ...server], settings);
}

/** Unlike `expect.poll`, this works in a hook too. */
function untilItSays(command, text) {
  return vi.waitFor(() => expect(command.stderr).toContain(text), { timeout: 30_000 });
}

async function publish(server, { fields, grant, ...how } = {}) {
  const access = await createProxy(fields, grant);
  const command = runConnect(access.publisher.key, server, how);
  await untilItSays(command, 'serving');
  return { ...access, command, [Symbol.asyncDispose]: () => command.stop() };
}

const processOf = async (client) => JSON.parse(await textOfCall(client, 'process'));
const farFrom = ({ caller, proxy }) => caller.at(`${otherRouter.url}/proxy/${proxy.id}`);

async function openSession(caller) {
  const { status, headers, body } = await caller.send('POST', '', initialize());
  expect(status).toBe(200);
  const session = caller.with({ 'mcp-session-id': headers.get('mcp-session-id') });
  return Object.assign(session, { pid: body.result.pid });
}

const ping = (session) => session.send('POST', '', rpc('ping'));

function expectError({ status, body }, expectedStatus, code, text) {
  expect({ status, ...body.error }).toMatchObject({
    status: expectedStatus,
    data: { error_code: code },
    message: expect.stringContaining(text),
  });
}

const recordsOf = (type) => gateway.admin.data('GET', `/api/v1/audit/records?type=${type}`);

describe('a server of 2025', () => {
  let published, client;
  beforeAll(async () => {
    published = await publish(SESSIONS, { grant: { denied_tools: ['delete_*'] } });
    client = await connectMcp(`${published.proxy.url}/mcp`, published.key, {
      fetch: alternating(gateway, otherRouter),
    });
  });
  afterAll(async () => {
    await client?.close();
    await published?.command.stop();
  });

  test('is called through the pipeline', async () => {
    expect(await textOfCall(client, 'echo', { text: 'héllo\n' })).toBe('héllo\n');
    expect(await toolNames(client)).not.toContain('delete_file');
    await expect(textOfCall(client, 'delete_file', { text: 'x' })).rejects.toThrow('delete_file');
    await expect
      .poll(() => gateway.callsThrough(published.proxy.id))
      .toContainEqual(expect.objectContaining({ tool: 'echo', status_code: 200 }));
  });

  test('has its tools at /mcp too', async () => {
    await using everything = await connectMcp(`${otherRouter.url}/mcp`, published.key);
    const echo = (await toolNames(everything)).find((name) => name.endsWith('__echo'));
    expect(await textOfCall(everything, echo, { text: 'hi' })).toBe('hi');
  });

  test('has its stderr and its stray output shown, and is not given the key', async () => {
    await untilItSays(published.command, 'tool: echo');
    await untilItSays(published.command, 'not MCP, on stdout: A banner');
    expect(Object.keys((await processOf(client)).env).sort()).toEqual([
      'NODE_COMPILE_CACHE',
      'WAYPOST_URL',
    ]);
  });

  test('samples and elicits', async () => {
    expect(await textOfCall(client, 'ask_model')).toBe('Sampled');
    expect(await textOfCall(client, 'ask_user')).toBe('Me');
  });

  test('has each report of progress passed on as it is sent', async () => {
    const { pid } = await processOf(client);
    const reports = [];
    const onprogress = ({ progress }) => (reports.push(progress), process.kill(pid, 'SIGUSR2'));
    expect(await textOfCall(client, 'count', {}, { onprogress })).toBe('counted');
    expect(reports).toEqual([1, 2]);
  });

  test('hears of a cancellation', async () => {
    const cancel = new AbortController();
    const call = textOfCall(client, 'wait', {}, { signal: cancel.signal });
    await untilItSays(published.command, 'tool: wait');
    cancel.abort();
    await expect(call).rejects.toThrow();
    await untilItSays(published.command, 'tool: canceled');
  });

  test('speaks on the GET stream of the one session, which ends with it', async () => {
    let othersNews = 0;
    client.setNotificationHandler('notifications/tools/list_changed', () => void othersNews++);
    const session = await openSession(farFrom(published));
    const stream = await session.fetch('GET', '');
    const reply = await session.send('POST', '', rpc('tools/call', { name: 'announce' }));
    expect(reply.body.result.content[0].text).toBe('announced');

    await session.send('DELETE', '');
    expect(await stream.text()).toContain('notifications/tools/list_changed');
    expect(othersNews).toBe(0);
  });

  test('is held back by a caller who does not read, while others are served', async () => {
    const session = await openSession(farFrom(published));
    const _meta = { progressToken: 'flood' };
    const flood = rpc('tools/call', { name: 'flood', arguments: { count: 64 }, _meta });
    const response = await session.fetch('POST', '', flood);

    // As many bytes as the flood has pass in the meantime, over the same socket.
    const text = 'x'.repeat(512 * 1024);
    for (let round = 0; round < 32; round++) {
      expect((await textOfCall(client, 'echo', { text })).length).toBe(text.length);
    }
    expect(published.command.stderr).not.toContain('tool: flooded');
    expect((await response.text()).match(/^data: /gm)).toHaveLength(65);
    await untilItSays(published.command, 'tool: flooded');
  });

  test('that dies ends only its own session, and a newer client falls back to it', async () => {
    await using doomed = await connectMcp(published.proxy.url, published.key, { modern: true });
    await expect(textOfCall(doomed, 'crash')).rejects.toThrow('exited with code 7');
    await untilItSays(published.command, 'exited with code 7');
    await expect(toolNames(doomed)).rejects.toThrow('Session not found');
    expect(await toolNames(client)).toContain('echo');
  });
});

describe('a server of 2026-07-28', () => {
  let published, client;
  const connectAs = (key) =>
    connectMcp(published.proxy.url, key, {
      modern: true,
      fetch: alternating(gateway, otherRouter),
    });
  beforeAll(async () => {
    published = await publish(STATELESS);
    client = await connectAs(published.key);
  });
  afterAll(async () => {
    await client?.close();
    await published?.command.stop();
  });

  test('runs once for each caller', async () => {
    const colleague = await gateway.createKey({ user_group_id: published.groupId });
    await using twin = await connectAs(published.key);
    await using other = await connectAs(colleague.key);
    const { pid } = await processOf(client);
    expect((await processOf(twin)).pid).toBe(pid);
    expect((await processOf(other)).pid).not.toBe(pid);
  });

  test('keeps apart two clients with one key, the same ids and the same tokens', async () => {
    const { pid } = await processOf(client);
    await using first = await connectAs(published.key);
    await using second = await connectAs(published.key);
    const reports = { first: [], second: [] };
    const calls = Object.entries({ first, second }).map(([text, each]) => {
      const onprogress = ({ message }) => reports[text].push(message);
      return textOfCall(each, 'echo_later', { text }, { onprogress });
    });
    await expect.poll(() => reports).toEqual({ first: ['first'], second: ['second'] });
    process.kill(pid, 'SIGUSR2');
    expect(await Promise.all(calls)).toEqual(['first', 'second']);
  });

  test('asks for input, and serves a subscription', async () => {
    expect(await textOfCall(client, 'ask_user')).toBe('Me');
    const news = Promise.withResolvers();
    client.setNotificationHandler('notifications/tools/list_changed', news.resolve);
    const subscription = await client.listen({ toolsListChanged: true });
    await textOfCall(client, 'announce');
    expect((await news.promise).method).toBe('notifications/tools/list_changed');
    await subscription.close();
  });

  test('takes a hang-up for a cancellation', async () => {
    const cancel = new AbortController();
    const call = textOfCall(client, 'wait', {}, { signal: cancel.signal });
    await untilItSays(published.command, 'tool: wait');
    cancel.abort();
    await expect(call).rejects.toThrow();
    await untilItSays(published.command, 'tool: canceled');
  });
});

describe('requests', () => {
  let published, session;
  beforeAll(async () => {
    published = await publish(MIRROR);
    session = await openSession(farFrom(published));
  });
  afterAll(() => published?.command.stop());

  test('pass between replicas at 30 MB, both ways', async () => {
    const text = '0123456789'.repeat(3_000_000);
    // It takes no stream, so that a heartbeat cannot change the form of a late reply.
    const caller = session.with({ accept: 'application/json' });
    const { body } = await caller.send('POST', '', rpc('mirror', { text }));
    expect(body.result.text === text).toBe(true);
  });

  test('pass in a batch, and over several lines', async () => {
    const batch = await session.send('POST', '', [rpc('ping', {}, 'a'), rpc('ping', {}, 'b')]);
    expect(batch.text.match(/"id":"\w"/g)).toEqual(['"id":"a"', '"id":"b"']);
    const indented = await session.send('POST', '', JSON.stringify(rpc('ping'), null, 2));
    expect(indented.body.result.pid).toBe(session.pid);
  });

  test('are refused where Streamable HTTP has no place for them', async () => {
    const { caller, groupId, proxy } = published;
    const post = (body) => session.send('POST', '', body);
    expectError(await ping(caller), 400, 'BAD_REQUEST', 'Mcp-Session-Id');
    expectError(await caller.send('GET', ''), 405, 'METHOD_NOT_ALLOWED', 'needs a session');
    expectError(await caller.send('POST', '/other', initialize()), 404, 'NOT_FOUND', 'Route');
    expectError(await post({ id: 1, method: 'ping' }), 400, 'BAD_REQUEST', 'jsonrpc');
    expectError(await post(rpc('ping', {}, null)), 400, 'BAD_REQUEST', 'id must be');
    expectError(await post([rpc('ping'), rpc('ping')]), 400, 'BAD_REQUEST', 'in progress');

    const colleague = await gateway.createKey({ user_group_id: groupId });
    const borrowed = session.at(proxy.url).withKey(colleague.key);
    expectError(await ping(borrowed), 404, 'NOT_FOUND', 'Session');
  });

  limit.reached('Requests in progress on a connection', async ({ bound }) => {
    const hangUp = new AbortController();
    const calls = Array.from({ length: bound + 1 }, (_item, id) =>
      session.fetch('POST', '', rpc('hang', {}, `hang-${id}`), hangUp.signal),
    );
    const refusal = await Promise.race(calls.map((call) => call.then(onlyRefusal)));
    expect(refusal).toContain(`limit of ${bound} requests`);
    hangUp.abort();
    await expect.poll(async () => (await ping(session)).status).toBe(200);

    /** A call that waits long enough gets a heartbeat, and with it a 200. */
    function onlyRefusal(response) {
      return response.status === 503 ? response.text() : new Promise(() => undefined);
    }
  });

  test("fail after the proxy's timeout", async () => {
    await using impatient = await publish(MIRROR, { fields: { timeout_seconds: 1 } });
    const _meta = { 'io.modelcontextprotocol/protocolVersion': '2026-07-28' };
    const reply = await impatient.caller.send('POST', '', rpc('hang', { _meta }));
    expectError(reply, 504, 'UPSTREAM_TIMEOUT', 'in time');
  });
});

describe.concurrent('processes', () => {
  test('end with their session, and past the limit a caller displaces only its own', async () => {
    await using published = await publish(MIRROR, { options: ['--max-processes', '2'] });
    const { caller, groupId } = published;
    const colleague = caller.withKey((await gateway.createKey({ user_group_id: groupId })).key);
    const [oldest, kept] = [await openSession(caller), await openSession(caller)];
    const refusal = await colleague.send('POST', '', initialize());
    expectError(refusal, 503, 'PROXY_UNAVAILABLE', 'limit of 2 processes');

    const newest = await openSession(caller);
    expect(findProcess(oldest.pid)).toBeUndefined();
    expectError(await ping(oldest), 404, 'NOT_FOUND', 'Session');
    expect((await ping(kept)).status).toBe(200);

    expect((await newest.send('DELETE', '')).status).toBe(200);
    await openSession(colleague);
    expect(findProcess(newest.pid)).toBeUndefined();
  });

  test('end when they are idle', async ({ expect }) => {
    await using published = await publish(MIRROR, { options: ['--idle-seconds', '1'] });
    const session = await openSession(published.caller);
    await expect.poll(() => findProcess(session.pid)).toBeUndefined();
    expectError(await ping(session), 404, 'NOT_FOUND', 'Session');
  });

  test.for([
    ['SIGINT', 0, ''],
    ['SIGTERM', 0, 'trap "" TERM;'],
    ['SIGKILL', null, ''],
  ])(
    'and their own children are gone after %s',
    async ([signal, exitCode, prelude], { expect }) => {
      const wrapped = ['/bin/sh', '-c', `${prelude} sleep 600 & "$@"; true`, 'sh', ...MIRROR];
      const { command, caller } = await publish(wrapped);
      await openSession(caller);
      const processes = command.descendants();
      expect(UpProcess.stillRunning(processes)).toContain('sleep');

      expect(await command.stop(signal)).toBe(exitCode);
      await expect.poll(() => UpProcess.stillRunning(processes)).toEqual([]);
    },
  );
});

describe('the connection', () => {
  test('is missed at once, and a second command stands by until the first has gone', async () => {
    const { caller, proxy, publisher } = await createProxy();
    const refusal = await caller.send('POST', '', initialize());
    expectError(refusal, 503, 'PROXY_UNAVAILABLE', `${proxy.name} is not connected`);

    await using first = runConnect(publisher.key, MIRROR);
    await untilItSays(first, `serving ${proxy.name} at ${proxy.url}/mcp`);
    const keyFile = path.join(scratchDir(), 'key');
    writeFileSync(keyFile, `${publisher.key}\n`);
    await using second = runConnect(undefined, MIRROR, {
      options: ['--url', otherRouter.url],
      env: { WAYPOST_KEY_FILE: keyFile },
    });
    await untilItSays(second, 'standing by');
    const pidsOf = (command) => command.descendants().map(({ pid }) => pid);
    const session = await openSession(farFrom({ caller, proxy }));
    expect(pidsOf(first)).toContain(session.pid);

    await first.stop();
    await untilItSays(second, 'waypost: serving');
    expectError(await ping(session), 404, 'NOT_FOUND', 'Session');
    const { pid } = await openSession(farFrom({ caller, proxy }));
    expect(pidsOf(second)).toContain(pid);
  });

  test('moves off a replica that stops, and outlasts one that dies, with its sessions', async () => {
    const [stopping, dying] = await Promise.all([routerWith(gateway), routerWith(gateway)]);
    const balancer = await startBalancer(stopping.url);
    await using published = await publish(SESSIONS, { options: ['--url', balancer.url] });
    await using client = await connectMcp(published.proxy.url, published.key);
    const { pid } = await processOf(client);

    const reports = [];
    const call = textOfCall(client, 'count', {}, { onprogress: (report) => reports.push(report) });
    await expect.poll(() => reports).toHaveLength(1);
    balancer.target = dying.url;
    const stopped = gateway.stack.supervisor.stop(stopping.name);
    await expect.poll(() => published.command.stderr).toMatch(/is stopping.*\n.*serving/);
    process.kill(pid, 'SIGUSR2');
    await expect.poll(() => reports).toHaveLength(2);
    process.kill(pid, 'SIGUSR2');
    expect(await call).toBe('counted');
    await stopped;

    const doomed = textOfCall(client, 'wait');
    await untilItSays(published.command, 'tool: wait');
    balancer.target = otherRouter.url;
    await Promise.all([
      killRouter(gateway, dying.name),
      expect(doomed).rejects.toThrow('was lost'),
    ]);
    expect((await processOf(client)).pid).toBe(pid);
  });

  test('ends when its key is revoked, and the log has its beginning and its end', async () => {
    const { command, caller, proxy, publisher } = await publish(MIRROR);
    const session = await openSession(caller);
    await gateway.admin.data('DELETE', `/api/v1/api-keys/${publisher.keyId}`);
    expect(await command.exited).toBe(2);
    expect(command.stderr).toMatch(/refuses the connection: .*API key/);
    expect(findProcess(session.pid)).toBeUndefined();
    expectError(await ping(session), 503, 'PROXY_UNAVAILABLE', 'not connected');
    for (const type of ['proxy.connected', 'proxy.disconnected']) {
      await expect.poll(async () => JSON.stringify(await recordsOf(type))).toContain(proxy.name);
    }
  });

  // And one is refused in another version, and closed for a bad frame.
  limit.reached('Connections for a proxy', async ({ bound, status }) => {
    const { publisher } = await createProxy();
    const dial = (protocol = TUNNEL_PROTOCOL) => {
      const headers = { 'x-api-key': publisher.key, [PUBLISHER_HEADER]: newPublisherId() };
      return openSocket(gateway.url, { path: '/connect', headers, protocol });
    };
    await expect(dial('waypost-connect-0')).rejects.toThrow('400');
    const sockets = await Promise.all(Array.from({ length: bound }, () => dial()));
    await expect(dial()).rejects.toThrow(String(status));
    sockets[0].send('no frame');
    expect(await sockets[0].closed).toEqual([4400, 'A frame is not valid']);
  });
});

describe('the command gives up', () => {
  async function expectExit(command, code, text) {
    onTestFinished(() => command.stop());
    expect([await command.exited, command.stderr]).toEqual([code, expect.stringContaining(text)]);
  }

  test('on a key that may not publish, and the refusal is audited', async () => {
    const { proxy } = await gateway.exposeProxy({ type: 'mcp', target: otherRouter.url });
    const refusals = {
      'key not found': `uag_${'0'.repeat(40)}`,
      'not an API key that is bound to a proxy': (await gateway.createKey()).key,
      [`${proxy.name} is not`]: (await gateway.createKey({ proxy_id: proxy.id })).key,
    };
    for (const [reason, key] of Object.entries(refusals)) {
      const command = runConnect(key, MIRROR);
      await expectExit(command, 2, reason);
      expect(command.stderr).not.toContain(key);
      await expect
        .poll(async () => JSON.stringify(await recordsOf('request.refused')))
        .toContain(reason);
    }
  });

  test.each([
    ['a missing key', undefined, MIRROR, 1, 'WAYPOST_KEY is required'],
    ['a missing program', 'key', ['no-such-server'], 3, '"no-such-server" was not found'],
    ['a path through a file', 'key', [`${STDIO_SERVER}/x`], 3, 'could not be run (ENOTDIR)'],
    ['a server that dies', 'key', ['/bin/sh', '-c', 'exit 9'], 3, 'exited with code 9'],
  ])('on %s', (_name, key, server, code, text) => expectExit(runConnect(key, server), code, text));
});

test.each([
  ['2025', SESSIONS],
  ['2026', STATELESS],
])('at /mcp, clients of 2025 and of 2026 call a server of %s', async (_year, server) => {
  await using published = await publish(server);
  const { key, proxy } = published;
  const echo = `${proxy.name}-${proxy.id}__echo`;

  for (const modern of [false, true]) {
    const options = { modern, fetch: alternating(gateway, otherRouter) };
    await using client = await connectMcp(`${gateway.url}/mcp`, key, options);
    expect(await toolNames(client)).toContain(echo);
    expect(await textOfCall(client, echo, { text: 'héllo' })).toBe('héllo');
  }
});
